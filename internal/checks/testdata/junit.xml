<?xml version="1.0" encoding="UTF-8"?>
<testsuites tests="2" failures="2">
  <testsuite name="pass" tests="2" failures="2">
    <testcase name="line 2: the count of failure reports is 0" classname="pass" line="2">
      <failure message="at 00:01:00 the count of failure reports is 1, want 0 (line 2)"></failure>
    </testcase>
    <testcase name="line 2: camera is hung" classname="pass" line="2">
      <failure message="at 00:01:00 camera is off, want hung (line 2)"></failure>
    </testcase>
  </testsuite>
</testsuites>
