<?xml version="1.0" encoding="UTF-8"?>
<suite format="mvdcert-suite/1" name="FM take-over" view="fm-takeover">
  <case model="inventory.ifc" expect="conforms"/>

  <!-- Valid IFC2X3 that fails the view -->
  <case model="faults/no-volume-unit.ifc" expect="fails">
    <unmet>IfcProject/Project</unmet>
  </case>
  <case model="faults/desk-under-project.ifc" expect="fails">
    <unmet>IfcProject/Project Decomposition</unmet>
  </case>
  <case model="faults/year-as-integer.ifc" expect="fails">
    <unmet>IfcBuilding/Pset Building Common Properties</unmet>
  </case>
  <case model="faults/storey-above-building.ifc" expect="fails">
    <unmet>IfcSpatialStructureElement/Spatial Decomposition</unmet>
  </case>
  <case model="faults/covering-not-defined.ifc" expect="fails">
    <unmet>IfcCovering/Covering</unmet>
  </case>
  <case model="faults/reference-without-system.ifc" expect="fails">
    <unmet>IfcClassificationReference/Classification Reference</unmet>
  </case>
  <case model="faults/property-without-value.ifc" expect="fails">
    <unmet>IfcPropertySet/Single Value Property Definition</unmet>
  </case>
  <case model="faults/quantities-without-name.ifc" expect="fails">
    <unmet>IfcElementQuantity/Simple Quantity</unmet>
  </case>
  <case model="faults/type-without-name.ifc" expect="fails">
    <unmet>IfcTypeObject/Type Object</unmet>
  </case>

  <!-- These cells repeat what IFC2X3 demands, so the files break the schema too -->
  <case model="faults/two-projects.ifc" expect="fails">
    <unmet>IfcProject/Single Project</unmet>
  </case>
  <case model="faults/site-without-composition.ifc" expect="fails">
    <unmet>IfcSite/Site</unmet>
  </case>
  <case model="faults/building-without-composition.ifc" expect="fails">
    <unmet>IfcBuilding/Building</unmet>
  </case>
  <case model="faults/storey-without-composition.ifc" expect="fails">
    <unmet>IfcBuildingStorey/BuildingStorey</unmet>
  </case>
  <case model="faults/space-without-composition.ifc" expect="fails">
    <unmet>IfcSpace/Space</unmet>
  </case>
  <case model="faults/container-without-structure.ifc" expect="fails">
    <unmet>IfcRelContainedInSpatialStructure/Spatial Container</unmet>
  </case>
  <case model="faults/covers-nothing.ifc" expect="fails">
    <unmet>IfcRelCoversSpaces/Space Covering</unmet>
  </case>
  <case model="faults/boundary-without-history.ifc" expect="fails">
    <unmet>IfcRelSpaceBoundary/Space Boundary</unmet>
  </case>
  <case model="faults/desk-without-history.ifc" expect="fails">
    <unmet>IfcObject/Object</unmet>
  </case>
  <case model="faults/door-without-history.ifc" expect="fails">
    <unmet>IfcDoor/Door</unmet>
  </case>
  <case model="faults/window-without-history.ifc" expect="fails">
    <unmet>IfcWindow/Window</unmet>
  </case>
  <case model="faults/door-style-without-operation.ifc" expect="fails">
    <unmet>IfcDoorStyle/Door Style</unmet>
  </case>
  <case model="faults/window-style-without-construction.ifc" expect="fails">
    <unmet>IfcWindowStyle/Window Style</unmet>
  </case>
</suite>
