<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-deskglyph">
    <comment>Deskglyph export</comment>
    <sub-class-of type="application/zip"/>
    <icon name="deskglyph"/>
    <glob pattern="*.deskglyph"/>
  </mime-type>
  <mime-type type="application/x-streamdeck-profile">
    <comment>Stream Deck profile</comment>
    <sub-class-of type="application/zip"/>
    <icon name="deskglyph"/>
    <glob pattern="*.streamDeckProfile"/>
  </mime-type>
  <mime-type type="application/x-streamdeck-profiles-backup">
    <comment>Stream Deck profiles backup</comment>
    <sub-class-of type="application/zip"/>
    <icon name="deskglyph"/>
    <glob pattern="*.streamDeckProfilesBackup"/>
  </mime-type>
  <mime-type type="application/x-streamdeck-icon-pack">
    <comment>Stream Deck icon pack</comment>
    <sub-class-of type="application/zip"/>
    <icon name="deskglyph"/>
    <glob pattern="*.streamDeckIconPack"/>
  </mime-type>
  <mime-type type="application/x-streamdeck-plugin">
    <comment>Stream Deck plugin</comment>
    <sub-class-of type="application/zip"/>
    <icon name="deskglyph"/>
    <glob pattern="*.streamDeckPlugin"/>
  </mime-type>
</mime-info>
