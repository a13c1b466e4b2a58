#!/bin/sh
# Writes one file of each stored format beside the inputs in the current folder. Release 1.0.0 wrote
# those in stored/ this way. The tests run it with today's program in a copy of that folder, and
# compare the results.
export SOURCE_DATE_EPOCH=1700000000
check() { mvdcert check --view view.mvdxml --sign test.key "$@"; }
suite() { mvdcert suite suite.xml --stylesheet page.xsl "$@"; }

check models/good.ifc -o good.json
check models/small.ifc --stylesheet page.xsl -o small.json -o small.xml -o small.html \
    -o small.junit.xml -o small.bcf
mvdcert validate models/good.ifc -o validation.json
mvdcert diff good.json small.json --format json >diff.json
sed 's/Value &gt;=/Area \&gt;=/' view.mvdxml >faulty.mvdxml
mvdcert lint faulty.mvdxml --format json >lint.json
mvdcert show view.mvdxml --format csv -o table.csv
mvdcert show view.mvdxml --format xlsx -o table.xlsx
suite -o run --sign test.key
suite -o shard-1 --shard 1/2
suite -o shard-2 --shard 2/2

# Nothing reads these back.
rm -r faulty.mvdxml ./*/matrix.html ./*/matrix.xlsx ./*/matrix*.csv ./*/matrix.junit.xml
