<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-pumpplan">
    <comment>PumpPlan project</comment>
    <icon name="pumpplan"/>
    <glob pattern="*.pumpplan"/>
  </mime-type>
</mime-info>
