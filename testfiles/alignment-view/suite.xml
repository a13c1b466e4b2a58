<?xml version="1.0" encoding="UTF-8"?>
<suite format="mvdcert-suite/1" name="Alignment-based View" view="alignment-view">
  <case model="access-road.ifc" expect="conforms"/>
</suite>
