<?xml version="1.0" encoding="UTF-8"?>
<certificate format="mvdcert-certificate/1" verdict="fails" date="2023-11-14" statement="This certificate covers export only. It was issued by mvdcert and is not an official buildingSMART certificate.">
 <tool name="mvdcert" version="1.0.0"/>
 <product vendor="mvdcert" name="Sample Models" version="1.0"/>
 <model path="models/small.ifc" sha256="74a375e00777356729f21cb64ad04fb2fcce25524c96245386a82225e6bc5669" schema="IFC4" instances="13" bytes="1118" format="spf" zipped="false" declared_schema="IFC4" declared_view="ReferenceView_V1.2" company="mvdcert" application="Sample Models" application_version="1.0"/>
 <view name="Room areas" sha256="7fa03d100b27c7ac2b74f4594b9232ae6d3b8883c1c5fa930cf159d5666d11cb" version="1" description="" uuid="5d0c1f0e-7a41-4c55-9a10-000000000003" path="view.mvdxml" language="mvdXML 1.2" schema="IFC4" table_path="" table_sha256="" subset_path="" subset_sha256="" data_sha256=""/>
 <options strict="false" any_schema="false" rows="any" skip_express_rules="false" max_failures="100"/>
 <readings>
  <reading>The rows of a rule table are alternatives.</reading>
  <reading>Wrong optional data is a warning.</reading>
  <reading>A requirement that nothing exercises, or that cannot be evaluated, is not counted as met.</reading>
 </readings>
 <validation syntax="pass" header="pass" schema="pass" express_rules="not-run" express_sha256="">
  <findings/>
  <notes/>
 </validation>
 <concepts>
  <concept index="0" uuid="5d0c1f0e-7a41-4c55-9a10-000000000006" entity="IfcSpace" name="Planned area" description="Each room has a planned area of 3 or more." instructions="" kind="rule" evaluable="true" out_of_bounds="false" problem="" applicable="1" passed="0" absent="0" wrong="1">
   <failures>
    <failure id="7" line="14" entity="IfcSpace" global_id="3x9QSfrG1R7PvOQeWTXARU" name="101" outcome="wrong" reason="NetPlannedArea is 2, expected at least 3"/>
   </failures>
   <passes/>
   <rows/>
  </concept>
 </concepts>
 <exchanges>
  <exchange index="0" name="Brief" verdict="fails" reason="1 requirement is unmet" description="" process="" sender="" receiver="">
   <requirements>
    <requirement concept="0" level="required" status="unmet" effect="failure" mark="unmet"/>
   </requirements>
  </exchange>
 </exchanges>
 <outsiders>
  <outsider entity="IfcBuilding" count="1"/>
  <outsider entity="IfcBuildingStorey" count="1"/>
 </outsiders>
</certificate>
