<?xml version="1.0" encoding="UTF-8"?>
<suite format="mvdcert-suite/1" name="Reference View" view="reference-view">
  <case model="house.ifc" expect="conforms"/>
</suite>
