<?xml version="1.0" encoding="UTF-8"?>
<suite format="mvdcert-suite/1" name="BPie" view="bpie">
  <case model="room-program.ifc" expect="conforms"/>
  <case model="minimal.ifc" expect="conforms"/>
  <case model="space-list.ifc">
    <exchange name="Facility Criteria" expect="conforms"/>
    <exchange name="Discipline Specifications" expect="fails">
      <unmet>IfcSpace/Descriptions</unmet>
      <unmet>IfcSpace/Properties on Occurrences</unmet>
    </exchange>
  </case>
  <case model="faulty-program.ifc">
    <exchange name="Facility Criteria" expect="fails">
      <unmet>IfcSpace/Spatial Naming</unmet>
      <unmet>IfcSpace/Properties for Occurrences</unmet>
    </exchange>
    <exchange name="Discipline Specifications" expect="fails">
      <unmet>IfcSpace/Spatial Naming</unmet>
      <unmet>IfcSpace/Properties for Occurrences</unmet>
      <unmet>IfcSpace/Descriptions</unmet>
      <unmet>IfcSpace/Properties on Occurrences</unmet>
      <unmet>IfcSpace/Unique Room Number</unmet>
      <unmet>IfcSpace/Design Intent</unmet>
      <unmet>IfcSpace/Equipment Schedule</unmet>
    </exchange>
  </case>

  <!-- Required in both exchanges -->
  <case model="faults/two-projects.ifc">
    <exchange name="Facility Criteria" expect="fails">
      <unmet>IfcProject/Single Project</unmet>
    </exchange>
    <exchange name="Discipline Specifications" expect="fails">
      <unmet>IfcProject/Single Project</unmet>
    </exchange>
  </case>
  <case model="faults/no-space.ifc">
    <exchange name="Facility Criteria" expect="fails">
      <unmet>IfcSpace/At Least One Space</unmet>
    </exchange>
    <exchange name="Discipline Specifications" expect="fails">
      <unmet>IfcSpace/At Least One Space</unmet>
    </exchange>
  </case>
  <case model="faults/project-without-name.ifc">
    <exchange name="Facility Criteria" expect="fails">
      <unmet>IfcProject/Identity</unmet>
    </exchange>
    <exchange name="Discipline Specifications" expect="fails">
      <unmet>IfcProject/Identity</unmet>
    </exchange>
  </case>
  <case model="faults/project-without-building.ifc">
    <exchange name="Facility Criteria" expect="fails">
      <unmet>IfcProject/Spatial Decomposition</unmet>
    </exchange>
    <exchange name="Discipline Specifications" expect="fails">
      <unmet>IfcProject/Spatial Decomposition</unmet>
    </exchange>
  </case>
  <case model="faults/building-without-name.ifc">
    <exchange name="Facility Criteria" expect="fails">
      <unmet>IfcBuilding/Identity</unmet>
    </exchange>
    <exchange name="Discipline Specifications" expect="fails">
      <unmet>IfcBuilding/Identity</unmet>
    </exchange>
  </case>
  <case model="faults/building-without-long-name.ifc">
    <exchange name="Facility Criteria" expect="fails">
      <unmet>IfcBuilding/Spatial Naming</unmet>
    </exchange>
    <exchange name="Discipline Specifications" expect="fails">
      <unmet>IfcBuilding/Spatial Naming</unmet>
    </exchange>
  </case>
  <case model="faults/building-without-category.ifc">
    <exchange name="Facility Criteria" expect="fails">
      <unmet>IfcBuilding/Properties on Occurrences</unmet>
    </exchange>
    <exchange name="Discipline Specifications" expect="fails">
      <unmet>IfcBuilding/Properties on Occurrences</unmet>
    </exchange>
  </case>
  <case model="faults/storey-without-name.ifc">
    <exchange name="Facility Criteria" expect="fails">
      <unmet>IfcBuildingStorey/Identity</unmet>
    </exchange>
    <exchange name="Discipline Specifications" expect="fails">
      <unmet>IfcBuildingStorey/Identity</unmet>
    </exchange>
  </case>
  <case model="faults/storey-without-space.ifc">
    <exchange name="Facility Criteria" expect="fails">
      <unmet>IfcBuildingStorey/Spatial Decomposition</unmet>
    </exchange>
    <exchange name="Discipline Specifications" expect="fails">
      <unmet>IfcBuildingStorey/Spatial Decomposition</unmet>
    </exchange>
  </case>
  <case model="faults/space-without-number.ifc">
    <exchange name="Facility Criteria" expect="fails">
      <unmet>IfcSpace/Identity</unmet>
    </exchange>
    <exchange name="Discipline Specifications" expect="fails">
      <unmet>IfcSpace/Identity</unmet>
    </exchange>
  </case>
  <case model="faults/space-without-long-name.ifc">
    <exchange name="Facility Criteria" expect="fails">
      <unmet>IfcSpace/Spatial Naming</unmet>
    </exchange>
    <exchange name="Discipline Specifications" expect="fails">
      <unmet>IfcSpace/Spatial Naming</unmet>
    </exchange>
  </case>
  <case model="faults/area-as-text.ifc">
    <exchange name="Facility Criteria" expect="fails">
      <unmet>IfcSpace/Properties for Occurrences</unmet>
    </exchange>
    <exchange name="Discipline Specifications" expect="fails">
      <unmet>IfcSpace/Properties for Occurrences</unmet>
    </exchange>
  </case>

  <!-- Required in Discipline Specifications only -->
  <case model="faults/space-without-description.ifc">
    <exchange name="Facility Criteria" expect="conforms"/>
    <exchange name="Discipline Specifications" expect="fails">
      <unmet>IfcSpace/Descriptions</unmet>
    </exchange>
  </case>
  <case model="faults/floor-load-as-real.ifc">
    <exchange name="Facility Criteria" expect="conforms"/>
    <exchange name="Discipline Specifications" expect="fails">
      <unmet>IfcSpace/Properties on Occurrences</unmet>
    </exchange>
  </case>
  <case model="faults/zone-without-name.ifc">
    <exchange name="Facility Criteria" expect="conforms"/>
    <exchange name="Discipline Specifications" expect="fails">
      <unmet>IfcZone/Identity</unmet>
    </exchange>
  </case>
  <case model="faults/zone-without-properties.ifc">
    <exchange name="Facility Criteria" expect="conforms"/>
    <exchange name="Discipline Specifications" expect="fails">
      <unmet>IfcZone/Properties for Occurrences</unmet>
    </exchange>
  </case>
  <case model="faults/occupant-without-name.ifc">
    <exchange name="Facility Criteria" expect="conforms"/>
    <exchange name="Discipline Specifications" expect="fails">
      <unmet>IfcOccupant/Identity</unmet>
    </exchange>
  </case>
</suite>
