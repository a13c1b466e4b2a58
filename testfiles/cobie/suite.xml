<?xml version="1.0" encoding="UTF-8"?>
<suite format="mvdcert-suite/1" name="COBie" view="cobie">
  <case model="handover.ifc" expect="conforms"/>
</suite>
