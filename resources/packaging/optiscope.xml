<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-optiscope">
    <comment>Optiscope experiment</comment>
    <sub-class-of type="application/json"/>
    <icon name="optiscope"/>
    <glob pattern="*.optiscope"/>
  </mime-type>
  <mime-type type="application/x-optiscope-lesson">
    <comment>Optiscope lesson</comment>
    <sub-class-of type="application/json"/>
    <icon name="optiscope"/>
    <glob pattern="*.optilesson"/>
  </mime-type>
</mime-info>
