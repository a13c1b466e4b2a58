<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="models/small.ifc" tests="6" failures="2" errors="0" skipped="1">
 <testsuite name="File" tests="4" failures="0" errors="0" skipped="1">
  <properties>
   <property name="mvdcert-model-sha256" value="74a375e00777356729f21cb64ad04fb2fcce25524c96245386a82225e6bc5669"/>
   <property name="mvdcert-version" value="1.0.0"/>
   <property name="vendor" value="mvdcert"/>
   <property name="product" value="Sample Models"/>
   <property name="product-version" value="1.0"/>
   <property name="view" value="Room areas"/>
   <property name="view-sha256" value="7fa03d100b27c7ac2b74f4594b9232ae6d3b8883c1c5fa930cf159d5666d11cb"/>
  </properties>
  <testcase classname="File" name="Syntax"/>
  <testcase classname="File" name="Header"/>
  <testcase classname="File" name="Schema"/>
  <testcase classname="File" name="EXPRESS rules">
   <skipped message="not run"/>
  </testcase>
 </testsuite>
 <testsuite name="Brief" tests="2" failures="2" errors="0" skipped="0">
  <testcase classname="Brief" name="Verdict">
   <failure message="1 requirement is unmet"/>
  </testcase>
  <testcase classname="Brief.IfcSpace" name="Planned area (required)">
   <failure message="unmet: 0 of 1 passed, 1 wrong">0 of 1 passed, 1 wrong
#7 IfcSpace &quot;101&quot; (3x9QSfrG1R7PvOQeWTXARU): NetPlannedArea is 2, expected at least 3</failure>
  </testcase>
 </testsuite>
</testsuites>
