<!-- Never finishes the page of a model named slow.ifc, as long as slow.xml says so. That gives the
     tests a worker that is certain to be running. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:template match="/">
    <xsl:if test="contains(/*/model/@path, 'slow.ifc') and document('slow.xml')/yes">
      <xsl:call-template name="branch"/>
    </xsl:if>
    <p>done</p>
  </xsl:template>

  <xsl:template name="branch">
    <xsl:param name="depth" select="60"/>
    <xsl:for-each select="/*/*[$depth > 0]">
      <xsl:call-template name="branch">
        <xsl:with-param name="depth" select="$depth - 1"/>
      </xsl:call-template>
    </xsl:for-each>
  </xsl:template>
</xsl:stylesheet>
