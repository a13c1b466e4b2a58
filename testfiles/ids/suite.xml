<?xml version="1.0" encoding="UTF-8"?>
<suite format="mvdcert-suite/1" name="Design handover" view="handover.ids">
  <case model="pavilion.ifc" expect="conforms"/>
  <case model="faulty-pavilion.ifc" expect="fails">
    <unmet>Fire rating of load-bearing walls</unmet>
    <unmet>Floor slabs</unmet>
    <unmet>Rooms</unmet>
    <unmet>No proxies</unmet>
  </case>
</suite>
