<?xml version="1.0" encoding="UTF-8"?>
<suite format="mvdcert-suite/1" name="Stored" view="view.mvdxml" product="Modeller" version="4.2">
  <case model="models/good.ifc" expect="conforms"/>
  <case model="models/small.ifc">
    <exchange name="Brief" expect="fails"><unmet>IfcSpace/Planned area</unmet></exchange>
  </case>
</suite>
