<html xsl:version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <head><meta name="mvdcert-model-sha256" content="{/certificate/model/@sha256}"/></head>
  <body><xsl:value-of select="concat(/certificate/@verdict, ', schema ', //validation/@schema)"/></body>
</html>
