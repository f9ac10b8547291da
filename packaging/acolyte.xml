<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-spectrum-mgt">
    <comment>DISCiPLE or +D disk image</comment>
    <icon name="acolyte"/>
    <glob pattern="*.mgt"/>
    <glob pattern="*.mgt.gz" weight="60"/>
  </mime-type>
  <mime-type type="application/x-acolyte-recording">
    <comment>Acolyte recording</comment>
    <icon name="acolyte"/>
    <sub-class-of type="text/plain"/>
    <magic><match type="string" offset="0" value="Acolyte recording "/></magic>
  </mime-type>
</mime-info>
