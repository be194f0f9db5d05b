<?xml version="1.0" encoding="UTF-8" standalone="no" ?>
<package format="1" xmlns="https://wiki.freecad.org/Package_Metadata">
  <name>Warping Torsion</name>
  <description>Thin-walled members in torsion: section constants from a sketch, beam theories, distortion, buckling, and a shell model that checks them.</description>
  <version>0.1.0</version>
  <date>2026-12-21</date>
  <!-- A publisher fills in the maintainer with an address, and the repository's url and branch. -->
  <maintainer email="">The Warping Torsion contributors</maintainer>
  <license file="LICENSE">LGPL-2.1-or-later</license>
  <url type="repository" branch="main"></url>
  <icon>WarpingTorsionWorkbench/resources/icons/workbench.svg</icon>
  <freecadmin>0.20.0</freecadmin>
  <pythonmin>3.11</pythonmin>
  <content>
    <workbench>
      <name>Warping Torsion</name>
      <classname>WarpingTorsionWorkbench</classname>
      <subdirectory>./</subdirectory>
      <depend>numpy</depend>
      <depend>scipy</depend>
      <depend>matplotlib</depend>
      <depend optional="true">ezdxf</depend>
      <tag>structural engineering</tag>
      <tag>torsion</tag>
      <tag>section properties</tag>
      <tag>buckling</tag>
    </workbench>
  </content>
</package>
