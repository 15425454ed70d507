<?xml version="1.0" encoding="UTF-8"?>
<!-- The scanned negatives of Varnhaven Photo Archive. The works that they show are in works.csv.
     Made for Archipel's example network. The archive, its town, works and makers are fictional. -->
<vra xmlns="http://www.vraweb.org/vracore4.htm">
  <collection id="pa_c1">
    <descriptionSet>
      <description xml:lang="en">Photographs that record works in and around the town.</description>
    </descriptionSet>
    <locationSet>
      <location type="repository">
        <name type="corporate">Varnhaven Photo Archive</name>
      </location>
    </locationSet>
    <titleSet>
      <title type="descriptive" pref="true" xml:lang="en">Varnhaven survey of buildings and monuments</title>
    </titleSet>
    <worktypeSet>
      <worktype>collection</worktype>
    </worktypeSet>
  </collection>

  <image id="pa_i01">
    <agentSet>
      <agent>
        <name type="corporate">North Light Studio of Varnhaven</name>
        <role>photographer</role>
      </agent>
    </agentSet>
    <dateSet>
      <display>1891</display>
      <date type="creation">
        <earliestDate>1891</earliestDate>
        <latestDate>1891</latestDate>
      </date>
    </dateSet>
    <relationSet>
      <relation type="imageOf" relids="pa_w01">Neptune of the Market Fountain</relation>
      <relation type="partOf" relids="pa_c1">Varnhaven survey of buildings and monuments</relation>
    </relationSet>
    <subjectSet>
      <subject><term vocab="local" refid="fountain-figure">fountain figures</term></subject>
    </subjectSet>
    <techniqueSet>
      <technique>photography</technique>
    </techniqueSet>
    <titleSet>
      <title type="descriptive" pref="true" xml:lang="en">Neptune of the Market Fountain: general view</title>
    </titleSet>
    <worktypeSet>
      <worktype>glass negative</worktype>
    </worktypeSet>
  </image>

  <image id="pa_i02">
    <agentSet>
      <agent>
        <name type="corporate">North Light Studio of Varnhaven</name>
        <role>photographer</role>
      </agent>
    </agentSet>
    <dateSet>
      <display>1892</display>
      <date type="creation">
        <earliestDate>1892</earliestDate>
        <latestDate>1892</latestDate>
      </date>
    </dateSet>
    <relationSet>
      <relation type="imageOf" relids="pa_w01">Neptune of the Market Fountain</relation>
      <relation type="partOf" relids="pa_c1">Varnhaven survey of buildings and monuments</relation>
    </relationSet>
    <subjectSet>
      <subject><term vocab="local" refid="fountain-figure">fountain figures</term></subject>
    </subjectSet>
    <techniqueSet>
      <technique>photography</technique>
    </techniqueSet>
    <titleSet>
      <title type="descriptive" pref="true" xml:lang="en">Neptune of the Market Fountain: detail</title>
    </titleSet>
    <worktypeSet>
      <worktype>glass negative</worktype>
    </worktypeSet>
  </image>

  <image id="pa_i03">
    <agentSet>
      <agent>
        <name type="corporate">North Light Studio of Varnhaven</name>
        <role>photographer</role>
      </agent>
    </agentSet>
    <dateSet>
      <display>1893</display>
      <date type="creation">
        <earliestDate>1893</earliestDate>
        <latestDate>1893</latestDate>
      </date>
    </dateSet>
    <relationSet>
      <relation type="imageOf" relids="pa_w07">Monument to the Margrave</relation>
      <relation type="partOf" relids="pa_c1">Varnhaven survey of buildings and monuments</relation>
    </relationSet>
    <subjectSet>
      <subject><term vocab="local" refid="equestrian-monument">equestrian monuments</term></subject>
    </subjectSet>
    <techniqueSet>
      <technique>photography</technique>
    </techniqueSet>
    <titleSet>
      <title type="descriptive" pref="true" xml:lang="en">Monument to the Margrave: general view</title>
    </titleSet>
    <worktypeSet>
      <worktype>glass negative</worktype>
    </worktypeSet>
  </image>

  <image id="pa_i04">
    <agentSet>
      <agent>
        <name type="corporate">North Light Studio of Varnhaven</name>
        <role>photographer</role>
      </agent>
    </agentSet>
    <dateSet>
      <display>1894</display>
      <date type="creation">
        <earliestDate>1894</earliestDate>
        <latestDate>1894</latestDate>
      </date>
    </dateSet>
    <relationSet>
      <relation type="imageOf" relids="pa_w11">Rose Window of the West Front</relation>
      <relation type="partOf" relids="pa_c1">Varnhaven survey of buildings and monuments</relation>
    </relationSet>
    <subjectSet>
      <subject><term vocab="local" refid="rose-windows">rose windows</term></subject>
    </subjectSet>
    <techniqueSet>
      <technique>photography</technique>
    </techniqueSet>
    <titleSet>
      <title type="descriptive" pref="true" xml:lang="en">Rose Window of the West Front: general view</title>
    </titleSet>
    <worktypeSet>
      <worktype>glass negative</worktype>
    </worktypeSet>
  </image>

  <image id="pa_i05">
    <agentSet>
      <agent>
        <name type="corporate">North Light Studio of Varnhaven</name>
        <role>photographer</role>
      </agent>
    </agentSet>
    <dateSet>
      <display>1895</display>
      <date type="creation">
        <earliestDate>1895</earliestDate>
        <latestDate>1895</latestDate>
      </date>
    </dateSet>
    <relationSet>
      <relation type="imageOf" relids="pa_w11">Rose Window of the West Front</relation>
      <relation type="partOf" relids="pa_c1">Varnhaven survey of buildings and monuments</relation>
    </relationSet>
    <subjectSet>
      <subject><term vocab="local" refid="rose-windows">rose windows</term></subject>
    </subjectSet>
    <techniqueSet>
      <technique>photography</technique>
    </techniqueSet>
    <titleSet>
      <title type="descriptive" pref="true" xml:lang="en">Rose Window of the West Front: detail</title>
    </titleSet>
    <worktypeSet>
      <worktype>glass negative</worktype>
    </worktypeSet>
  </image>

  <image id="pa_i06">
    <agentSet>
      <agent>
        <name type="corporate">North Light Studio of Varnhaven</name>
        <role>photographer</role>
      </agent>
    </agentSet>
    <dateSet>
      <display>1896</display>
      <date type="creation">
        <earliestDate>1896</earliestDate>
        <latestDate>1896</latestDate>
      </date>
    </dateSet>
    <relationSet>
      <relation type="imageOf" relids="pa_w14">Fox Preaching to the Geese, Misericord</relation>
      <relation type="partOf" relids="pa_c1">Varnhaven survey of buildings and monuments</relation>
    </relationSet>
    <subjectSet>
      <subject><term vocab="local" refid="misericords">misericords</term></subject>
    </subjectSet>
    <techniqueSet>
      <technique>photography</technique>
    </techniqueSet>
    <titleSet>
      <title type="descriptive" pref="true" xml:lang="en">Fox Preaching to the Geese, Misericord: general view</title>
    </titleSet>
    <worktypeSet>
      <worktype>glass negative</worktype>
    </worktypeSet>
  </image>

  <image id="pa_i07">
    <agentSet>
      <agent>
        <name type="corporate">North Light Studio of Varnhaven</name>
        <role>photographer</role>
      </agent>
    </agentSet>
    <dateSet>
      <display>1897</display>
      <date type="creation">
        <earliestDate>1897</earliestDate>
        <latestDate>1897</latestDate>
      </date>
    </dateSet>
    <relationSet>
      <relation type="imageOf" relids="pa_w23">The Dyers' House</relation>
      <relation type="partOf" relids="pa_c1">Varnhaven survey of buildings and monuments</relation>
    </relationSet>
    <subjectSet>
      <subject><term vocab="local" refid="timber-framed-house">timber-framed houses</term></subject>
      <subject><term vocab="local" refid="lost-building">lost buildings</term></subject>
    </subjectSet>
    <techniqueSet>
      <technique>photography</technique>
    </techniqueSet>
    <titleSet>
      <title type="descriptive" pref="true" xml:lang="en">The Dyers' House: general view</title>
    </titleSet>
    <worktypeSet>
      <worktype>glass negative</worktype>
    </worktypeSet>
  </image>

  <image id="pa_i08">
    <agentSet>
      <agent>
        <name type="corporate">North Light Studio of Varnhaven</name>
        <role>photographer</role>
      </agent>
    </agentSet>
    <dateSet>
      <display>1898</display>
      <date type="creation">
        <earliestDate>1898</earliestDate>
        <latestDate>1898</latestDate>
      </date>
    </dateSet>
    <relationSet>
      <relation type="imageOf" relids="pa_w27">Dyke Mill</relation>
      <relation type="partOf" relids="pa_c1">Varnhaven survey of buildings and monuments</relation>
    </relationSet>
    <subjectSet>
      <subject><term vocab="local" refid="windmill">windmills</term></subject>
      <subject><term vocab="local" refid="lost-building">lost buildings</term></subject>
    </subjectSet>
    <techniqueSet>
      <technique>photography</technique>
    </techniqueSet>
    <titleSet>
      <title type="descriptive" pref="true" xml:lang="en">Dyke Mill: general view</title>
    </titleSet>
    <worktypeSet>
      <worktype>glass negative</worktype>
    </worktypeSet>
  </image>

  <image id="pa_i09">
    <agentSet>
      <agent>
        <name type="corporate">North Light Studio of Varnhaven</name>
        <role>photographer</role>
      </agent>
    </agentSet>
    <dateSet>
      <display>1899</display>
      <date type="creation">
        <earliestDate>1899</earliestDate>
        <latestDate>1899</latestDate>
      </date>
    </dateSet>
    <relationSet>
      <relation type="imageOf" relids="pa_w29">Harbour Swing Bridge</relation>
      <relation type="partOf" relids="pa_c1">Varnhaven survey of buildings and monuments</relation>
    </relationSet>
    <subjectSet>
      <subject><term vocab="local" refid="swing-bridge">swing bridges</term></subject>
    </subjectSet>
    <techniqueSet>
      <technique>photography</technique>
    </techniqueSet>
    <titleSet>
      <title type="descriptive" pref="true" xml:lang="en">Harbour Swing Bridge: general view</title>
    </titleSet>
    <worktypeSet>
      <worktype>glass negative</worktype>
    </worktypeSet>
  </image>
</vra>
