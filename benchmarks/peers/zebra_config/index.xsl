<!-- The MARC fields that hold what our own index searches, and those of its facets as whole phrases. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:m="http://www.loc.gov/MARC21/slim" xmlns:z="http://indexdata.com/zebra-2.0">
  <xsl:template match="/m:record">
    <z:record z:id="{m:controlfield[@tag='001']}">
      <z:index name="any:w"><xsl:value-of select="m:controlfield[@tag='001']"/></z:index>
      <xsl:for-each select="m:datafield">
        <xsl:variable name="indexes">
          <xsl:choose>
            <xsl:when test="contains('245 246 490 362', @tag)">title:w any:w</xsl:when>
            <xsl:when test="contains('100 700 720', @tag)">creator:w creator:p any:w</xsl:when>
            <xsl:when test="contains('653 655', @tag)">subject:w subject:p any:w</xsl:when>
            <xsl:when test="contains('020 022 024 250 264 500 505 520 522', @tag)">any:w</xsl:when>
            <xsl:when test="contains('041 540 852', @tag)">facet:p</xsl:when>
          </xsl:choose>
        </xsl:variable>
        <xsl:if test="string($indexes)">
          <xsl:for-each select="m:subfield[not(contains('0e2z', @code))]">
            <z:index name="{$indexes}"><xsl:value-of select="."/></z:index>
          </xsl:for-each>
        </xsl:if>
      </xsl:for-each>
    </z:record>
  </xsl:template>
</xsl:stylesheet>
