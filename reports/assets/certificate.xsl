<?xml version="1.0" encoding="UTF-8"?>
<!-- The XML certificate (docs/schemas/certificate.xsd) as one self-contained page.
     A copy of this file is a good start for a stylesheet of your own. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="html" encoding="UTF-8" indent="no" doctype-system="about:legacy-compat"/>
  <xsl:decimal-format grouping-separator="," decimal-separator="."/>

  <xsl:param name="css"/>
  <xsl:param name="script"/>

  <xsl:variable name="certificate" select="/certificate"/>
  <xsl:variable name="concepts" select="/certificate/concepts/concept"/>
  <xsl:variable name="exchanges" select="/certificate/exchanges/exchange"/>
  <xsl:variable name="of-product" select="boolean(/certificate/files)"/>
  <!-- Worst first; a mark's place in this string is its rank. -->
  <xsl:variable name="marks" select="'unmet not-evaluable waived warning not-provided met not-exercised '"/>

  <xsl:key name="requirements" match="requirement" use="@concept"/>
  <xsl:key name="concept" match="concept" use="@index"/>
  <xsl:key name="concepts-of" match="concept[@applicable > 0 or @problem != '']" use="@entity"/>
  <xsl:key name="concepts-named" match="concept[@applicable > 0 or @problem != '']" use="@name"/>
  <xsl:key name="concepts-at" match="concept" use="concat(@entity, ' ', @name)"/>
  <xsl:key name="same-reason" match="failure | pass"
           use="concat(../../@index, @outcome, @reason, '|', @message)"/>
  <xsl:key name="group" match="finding" use="@group"/>
  <xsl:key name="findings-of" match="finding[@layer = 'normative']" use="@code"/>

  <!-- ==== The page ==== -->

  <xsl:template match="/certificate">
    <html lang="en">
      <head>
        <meta name="viewport" content="width=device-width, initial-scale=1"/>
        <meta http-equiv="Content-Security-Policy"
              content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'"/>
        <meta name="mvdcert-model-sha256">
          <xsl:attribute name="content">
            <xsl:for-each select="model | reference | files/file">
              <xsl:if test="position() > 1"><xsl:text> </xsl:text></xsl:if>
              <xsl:value-of select="@sha256"/>
            </xsl:for-each>
          </xsl:attribute>
        </meta>
        <title>
          <xsl:apply-templates select="product" mode="name"/>
          <xsl:value-of select="concat(' · ', view/@name, ' · ', @verdict)"/>
        </title>
        <style><xsl:value-of select="$css"/></style>
      </head>
      <body>
        <main class="sheet">
          <xsl:call-template name="heading"/>
          <div class="verdicts"><xsl:apply-templates select="$exchanges" mode="verdict"/></div>
          <xsl:apply-templates select="validation" mode="layers"/>
          <xsl:apply-templates select="waivers"/>
          <!-- Errors in the file fail every exchange, so they come first. -->
          <xsl:variable name="errors" select="validation/findings/*[@layer != 'normative'][@severity = 'error']"/>
          <xsl:apply-templates select="validation/findings[$errors] | scorecard"/>
          <xsl:apply-templates select="validation[@normative = 'fail']/rules"/>
          <!-- mvdcert puts the plans here, or removes this. -->
          <section id="plans"/>
          <xsl:call-template name="requirements"/>
          <xsl:apply-templates select="validation/findings[*/@layer != 'normative'][not($errors)]
              | validation[@normative != 'fail']/rules[*] | outsiders[*] | files | rooms"/>
          <xsl:call-template name="record"/>
          <footer><xsl:value-of select="@statement"/></footer>
        </main>
        <script><xsl:value-of select="$script"/></script>
      </body>
    </html>
  </xsl:template>

  <xsl:template name="heading">
    <header>
      <div class="masthead">
        <p class="eyebrow">
          <xsl:if test="$of-product">Product </xsl:if>
          <xsl:choose>
            <xsl:when test="@verdict = 'conforms'">certificate of conformance</xsl:when>
            <xsl:otherwise>conformance report</xsl:otherwise>
          </xsl:choose>
          <xsl:apply-templates select="@verdict_text" mode="waivers"/>
        </p>
        <p class="eyebrow"><xsl:value-of select="concat(tool/@name, ' · ', @date)"/></p>
      </div>
      <h1><xsl:apply-templates select="product" mode="name"/></h1>
      <p class="lead">
        <xsl:if test="product/@vendor != ''"><xsl:value-of select="concat(product/@vendor, ' · ')"/></xsl:if>
        <b>
          <xsl:apply-templates select="model/@path" mode="file-name"/>
          <xsl:if test="$of-product">
            <xsl:value-of select="concat(count(files/file), ' file', substring('s', 1, count(files/file) != 1))"/>
          </xsl:if>
        </b>
        <xsl:choose>
          <xsl:when test="reference">
            <xsl:value-of select="concat(' compared with the ', reference/@role, ' ')"/>
            <b><xsl:apply-templates select="reference/@path" mode="file-name"/></b>
          </xsl:when>
          <xsl:otherwise>
            <xsl:text> checked against </xsl:text>
            <b><xsl:value-of select="normalize-space(concat(view/@name, ' ', view/@version))"/></b>
          </xsl:otherwise>
        </xsl:choose>
      </p>
    </header>
  </xsl:template>

  <xsl:template match="product" mode="name">
    <xsl:value-of select="@name"/>
    <xsl:if test="@name = ''">Unnamed product</xsl:if>
    <xsl:if test="not(contains(@name, @version))"><xsl:value-of select="concat(' ', @version)"/></xsl:if>
  </xsl:template>

  <!-- ==== Verdicts ==== -->

  <xsl:template match="exchange" mode="verdict">
    <article class="panel verdict {@verdict}">
      <xsl:if test="@verdict = 'conforms' and @waiver_count">
        <xsl:attribute name="class">panel verdict waived</xsl:attribute>
      </xsl:if>
      <header>
        <strong>
          <xsl:choose>
            <xsl:when test="@granted = 'true'">Granted</xsl:when>
            <xsl:when test="@granted">Not granted</xsl:when>
            <xsl:otherwise><xsl:apply-templates select="@verdict" mode="word"/></xsl:otherwise>
          </xsl:choose>
          <xsl:apply-templates select="@verdict_text" mode="waivers"/>
        </strong>
        <h2><xsl:value-of select="@name"/></h2>
      </header>
      <div class="tallies">
        <xsl:if test="not(requirements/*)"><p class="muted">The view has no requirement for this exchange.</p></xsl:if>
        <xsl:apply-templates mode="tally" select="requirements/*[@level = 'required'][1]"/>
        <xsl:apply-templates mode="tally" select="requirements/*[@level = 'excluded'][1]"/>
        <xsl:apply-templates mode="tally" select="requirements/*[@level = 'optional'][1]"/>
        <xsl:apply-templates mode="tally" select="requirements/*[@level = 'discouraged'][1]"/>
      </div>
      <xsl:if test="@reason != ''"><p><xsl:apply-templates select="@reason" mode="sentence"/></p></xsl:if>
      <p class="muted"><xsl:apply-templates select="@coverage" mode="sentence"/></p>
      <xsl:if test="concat(@process, @sender, @receiver) != ''">
        <dl><xsl:apply-templates select="@process | @sender | @receiver" mode="fact"/></dl>
      </xsl:if>
    </article>
  </xsl:template>

  <!-- Sums up all requirements of this one's level. -->
  <xsl:template match="requirement" mode="tally">
    <xsl:variable name="peers" select="../*[@level = current()/@level]"/>
    <xsl:variable name="samples" select="$peers[@mark = 'met'][1] | $peers[@mark = 'unmet'][1]
        | $peers[@mark = 'waived'][1] | $peers[@mark = 'warning'][1] | $peers[@mark = 'not-evaluable'][1]
        | $peers[@mark = 'not-provided'][1] | $peers[@mark = 'not-exercised'][1]"/>
    <div class="tally">
      <p>
        <b><xsl:apply-templates select="@level" mode="word"/></b>
        <xsl:for-each select="$samples">
          <xsl:sort select="string-length(substring-before($marks, concat(' ', @mark)))" data-type="number"/>
          <span class="{@mark}">
            <xsl:value-of select="concat(count($peers[@mark = current()/@mark]), ' ', translate(@mark, '-', ' '))"/>
            <xsl:if test="@mark = 'warning' and $peers[@mark = 'warning'][2]">s</xsl:if>
          </span>
        </xsl:for-each>
      </p>
      <div class="meter" aria-hidden="true">
        <xsl:for-each select="$samples">
          <xsl:sort select="string-length(substring-before($marks, concat(' ', @mark)))" data-type="number"/>
          <i class="{@mark}" style="flex-grow: {count($peers[@mark = current()/@mark])}"/>
        </xsl:for-each>
      </div>
    </div>
  </xsl:template>

  <xsl:template match="validation" mode="layers">
    <ul class="panel layers">
      <xsl:for-each select="@*[not(contains(name(), 'sha256'))]">
        <li>
          <xsl:choose>
            <xsl:when test="name() = 'express_rules'">EXPRESS rules</xsl:when>
            <xsl:otherwise>
              <xsl:apply-templates select="." mode="word"><xsl:with-param name="text" select="name()"/></xsl:apply-templates>
            </xsl:otherwise>
          </xsl:choose>
          <xsl:text> </xsl:text>
          <xsl:apply-templates select="." mode="layer"/>
        </li>
      </xsl:for-each>
    </ul>
    <xsl:for-each select="notes/note"><p class="note"><xsl:apply-templates select="." mode="sentence"/></p></xsl:for-each>
  </xsl:template>

  <xsl:template match="@*" mode="layer"><xsl:apply-templates select="." mode="badge"/></xsl:template>

  <xsl:template match="@normative[../rules/*]" mode="layer" priority="1">
    <a href="#rules"><xsl:apply-templates select="." mode="badge"/></a>
  </xsl:template>

  <xsl:template match="@*[name() = ../findings/*/@layer]" mode="layer">
    <a href="#findings"><xsl:apply-templates select="." mode="badge"/></a>
  </xsl:template>

  <!-- ==== Waivers ==== -->

  <!-- ", with 3 waivers" -->
  <xsl:template match="@verdict_text" mode="waivers"><xsl:value-of select="concat(',', substring-after(., ','))"/></xsl:template>

  <xsl:template match="finding[@waiver_line]/@severity | rule[@waived]/@outcome[. = 'warn']" mode="badge" priority="1">
    <span class="badge waived">Waived</span>
  </xsl:template>

  <xsl:template match="waivers">
    <section>
      <h2 id="waivers">Waivers</h2>
      <div class="panel">
        <table class="files waivers">
          <thead><tr><th>Concept or rule</th><th>Reason</th><th>Failures</th></tr></thead>
          <tbody>
            <xsl:for-each select="rows/waiver">
              <tr>
                <td>
                  <xsl:value-of select="normalize-space(concat(@entity, ' ', @concept))"/>
                  <code>
                    <xsl:value-of select="concat('line ', @line, ', ', @global_id)"/>
                    <xsl:if test="@global_id = ''">all instances</xsl:if>
                  </code>
                </td>
                <td><bdi><xsl:value-of select="@reason"/></bdi></td>
                <td>
                  <xsl:if test="@count > 0"><xsl:value-of select="@count"/> waived</xsl:if>
                  <xsl:if test="@count = 0">
                    <span class="badge warning">Waives nothing</span><code><xsl:value-of select="@warning"/></code>
                  </xsl:if>
                </td>
              </tr>
            </xsl:for-each>
          </tbody>
        </table>
      </div>
      <p class="aside"><xsl:value-of select="concat(@path, ', SHA-256 ', @sha256)"/></p>
    </section>
  </xsl:template>

  <!-- ==== Requirements ==== -->

  <xsl:template name="requirements">
    <section>
      <h2>Requirements</h2>
      <nav class="tabs" data-marks="{$marks}" aria-label="Exchange" hidden="">
        <!-- Open on the first exchange with the overall verdict, which is the worst. -->
        <xsl:variable name="first" select="$exchanges[@verdict = $certificate/@verdict][1]"/>
        <xsl:for-each select="$exchanges">
          <button value="{position()}" aria-pressed="{generate-id() = generate-id($first)}">
            <xsl:value-of select="@name"/>
          </button>
        </xsl:for-each>
      </nav>
      <xsl:apply-templates select="$exchanges" mode="grid"/>
      <div class="toolbar" hidden="">
        <input id="search" type="search" aria-label="Search" placeholder="Search names, reasons, GlobalIds"/>
        <select id="level" aria-label="Level">
          <option value="">All levels</option>
          <option value="required">Required</option>
          <option value="optional">Optional</option>
          <xsl:if test="$exchanges/*/*/@level = 'discouraged'"><option value="discouraged">Discouraged</option></xsl:if>
          <xsl:if test="$exchanges/*/*/@level = 'excluded'"><option value="excluded">Excluded</option></xsl:if>
        </select>
        <div><xsl:call-template name="each-mark"><xsl:with-param name="as" select="'button'"/></xsl:call-template></div>
      </div>
      <div class="panel rows requirements">
        <div class="head" aria-hidden="true">
          <span>Entity and concept</span>
          <span class="count">Applicable</span><span class="count">Passed</span>
          <span class="count">Absent</span><span class="count">Wrong</span>
          <span class="cells">Level and result</span>
        </div>
        <xsl:apply-templates select="$concepts[key('requirements', @index)]">
          <xsl:sort select="not(key('requirements', @index)/@mark = 'unmet')"/>
          <xsl:sort select="not(key('requirements', @index)/@effect = 'incomplete')"/>
          <xsl:sort select="not(key('requirements', @index)/@mark = 'waived')"/>
          <xsl:sort select="not(key('requirements', @index)/@mark = 'warning')"/>
          <xsl:sort select="@applicable = 0"/>
        </xsl:apply-templates>
      </div>
      <p id="shown" class="aside" role="status"/>
      <xsl:variable name="unasked" select="count($concepts[not(key('requirements', @index))])"/>
      <xsl:if test="$unasked">
        <p class="aside">
          <xsl:value-of select="concat('Concepts of the view that no exchange asks for: ', $unasked)"/>
          <xsl:text>. Their results are in the JSON and XML certificates.</xsl:text>
        </p>
      </xsl:if>
    </section>
  </xsl:template>

  <!-- A filter button or a legend entry for each mark that occurs. -->
  <xsl:template name="each-mark">
    <xsl:param name="as"/>
    <xsl:param name="among" select="$exchanges/requirements/*"/>
    <xsl:param name="rest" select="$marks"/>
    <xsl:variable name="sample" select="$among[@mark = substring-before($rest, ' ')][1]/@mark"/>
    <xsl:if test="$sample and $as = 'button'">
      <button class="{$sample}" value="{$sample}" aria-pressed="false">
        <xsl:apply-templates select="$sample" mode="word"/><span/>
      </button>
    </xsl:if>
    <xsl:if test="$sample and $as = 'legend'">
      <li><i class="{$sample}"/><xsl:apply-templates select="$sample" mode="word"/></li>
    </xsl:if>
    <xsl:if test="$rest">
      <xsl:call-template name="each-mark">
        <xsl:with-param name="as" select="$as"/>
        <xsl:with-param name="among" select="$among"/>
        <xsl:with-param name="rest" select="substring-after($rest, ' ')"/>
      </xsl:call-template>
    </xsl:if>
  </xsl:template>

  <!-- Entities and concepts that nothing exercises are left to the list. -->
  <xsl:template match="exchange" mode="grid">
    <xsl:variable name="exchange" select="@index"/>
    <xsl:variable name="used" select="key('concept', requirements/*/@concept)[@applicable > 0 or @problem != '']"/>
    <xsl:variable name="columns" select="$used[generate-id() = generate-id(
        key('concepts-named', @name)[key('requirements', @index)/../../@index = $exchange])]"/>
    <xsl:variable name="lines" select="$used[generate-id() = generate-id(
        key('concepts-of', @entity)[key('requirements', @index)/../../@index = $exchange])]"/>
    <xsl:if test="$used">
      <div class="panel map" data-exchange="{position()}">
        <h3><xsl:value-of select="@name"/></h3>
        <div class="scroll" tabindex="0" role="group" aria-label="Entities by concepts">
          <table class="grid" style="--columns: {count($columns)}">
            <thead>
              <tr>
                <td/>
                <xsl:for-each select="$columns">
                  <th scope="col" title="{@name}"><span><xsl:value-of select="@name"/></span></th>
                </xsl:for-each>
              </tr>
            </thead>
            <tbody>
              <xsl:for-each select="$lines">
                <xsl:variable name="entity" select="string(@entity)"/>
                <tr>
                  <th scope="row"><xsl:value-of select="$entity"/></th>
                  <xsl:for-each select="$columns">
                    <td>
                      <xsl:apply-templates mode="square" select="key('requirements',
                          key('concepts-at', concat($entity, ' ', @name))/@index)[../../@index = $exchange]">
                        <xsl:sort select="string-length(substring-before($marks, concat(' ', @mark)))" data-type="number"/>
                      </xsl:apply-templates>
                    </td>
                  </xsl:for-each>
                </tr>
              </xsl:for-each>
            </tbody>
          </table>
        </div>
        <ul class="legend">
          <xsl:call-template name="each-mark">
            <xsl:with-param name="as" select="'legend'"/>
            <xsl:with-param name="among" select="requirements/*[@mark != 'not-exercised']"/>
          </xsl:call-template>
          <li><i class="required"/>Outlined: decides the verdict</li>
        </ul>
      </div>
    </xsl:if>
  </xsl:template>

  <!-- Where several concepts share a square, it shows the worst. -->
  <xsl:template match="requirement" mode="square">
    <xsl:if test="position() = 1">
      <xsl:variable name="concept" select="key('concept', @concept)"/>
      <a class="{@mark} {@level}" href="#c{@concept}"
         title="{$concept/@entity}, {$concept/@name}: {@level}, {translate(@mark, '-', ' ')} ({$concept/@passed} of {$concept/@applicable})"/>
    </xsl:if>
  </xsl:template>

  <xsl:template match="concept">
    <xsl:variable name="cells" select="key('requirements', @index)"/>
    <xsl:variable name="forbidding" select="$cells[@level = 'excluded' or @level = 'discouraged']"/>
    <details id="c{@index}">
      <xsl:if test="$cells[@mark = 'unmet' or @mark = 'waived' or @mark = 'warning' or @mark = 'not-evaluable']">
        <xsl:attribute name="class">attention</xsl:attribute>
      </xsl:if>
      <summary>
        <span class="title"><span><xsl:value-of select="@entity"/></span><b><xsl:value-of select="@name"/></b></span>
        <xsl:apply-templates select="@applicable | @passed | @absent | @wrong" mode="count"/>
        <span class="cells"><xsl:apply-templates select="$cells"/></span>
      </summary>
      <div class="body">
        <xsl:for-each select="(@description | @instructions)[. != '']">
          <p class="muted"><xsl:value-of select="."/></p>
        </xsl:for-each>
        <xsl:if test="@problem != '' and @evaluable = 'true'"><p class="problem unmet"><xsl:value-of select="@problem"/></p></xsl:if>
        <xsl:if test="@evaluable = 'false'"><p class="problem not-evaluable"><xsl:value-of select="@problem"/></p></xsl:if>
        <xsl:apply-templates select="failures[count($cells) > count($forbidding)]">
          <xsl:with-param name="total" select="@absent + @wrong"/>
        </xsl:apply-templates>
        <xsl:apply-templates select="passes[$forbidding]">
          <xsl:with-param name="total" select="@passed"/>
        </xsl:apply-templates>
        <xsl:apply-templates select="rows[*][../@applicable > 0]"/>
      </div>
    </details>
  </xsl:template>

  <xsl:template match="requirement">
    <span class="cell {@level}" data-exchange="{../../@index + 1}" data-level="{@level}" data-mark="{@mark}">
      <span class="of"><xsl:value-of select="../../@name"/></span>
      <span class="level"><xsl:apply-templates select="@level" mode="word"/></span>
      <xsl:choose>
        <xsl:when test="@supported = 'true'"><span class="badge met">Supported</span></xsl:when>
        <xsl:otherwise><xsl:apply-templates select="@mark" mode="badge"/></xsl:otherwise>
      </xsl:choose>
    </span>
  </xsl:template>

  <!-- Grouped by reason, the most frequent first. -->
  <xsl:template match="failures | passes">
    <xsl:param name="total"/>
    <xsl:for-each select="*[generate-id() = generate-id(
        key('same-reason', concat(../../@index, @outcome, @reason, '|', @message))[1])]">
      <xsl:sort select="count(key('same-reason', concat(../../@index, @outcome, @reason, '|', @message)))"
                data-type="number" order="descending"/>
      <xsl:variable name="group" select="key('same-reason', concat(../../@index, @outcome, @reason, '|', @message))"/>
      <div class="reason">
        <h4>
          <span>
            <xsl:value-of select="@reason"/>
            <xsl:if test="self::pass and @reason = ''">Has data that is not wanted</xsl:if>
          </span>
          <small><xsl:value-of select="concat(' ', count($group), ' ', @outcome)"/></small>
        </h4>
        <xsl:if test="@message"><p><xsl:value-of select="@message"/></p></xsl:if>
        <ul><xsl:apply-templates select="$group"/></ul>
      </div>
    </xsl:for-each>
    <xsl:call-template name="remainder"><xsl:with-param name="count" select="$total - count(*)"/></xsl:call-template>
  </xsl:template>

  <xsl:template match="failure | pass">
    <li>
      <xsl:if test="@file"><span class="file"><xsl:value-of select="@file"/></span></xsl:if>
      <xsl:variable name="is-row" select="@file and @id = 0 and $certificate/reference"/>
      <code><xsl:apply-templates select="@id[not($is-row)]" mode="instance"/></code>
      <span><xsl:value-of select="@entity"/></span>
      <bdi><xsl:value-of select="@name"/></bdi>
      <code><xsl:value-of select="@global_id"/></code>
      <xsl:if test="@line > 0"><span class="line"><xsl:value-of select="concat(substring('line row ', 1 + 5 * $is-row, 5), @line)"/></span></xsl:if>
    </li>
  </xsl:template>

  <xsl:template match="rows">
    <div class="reason">
      <h4><span>Rows of the rule table</span><small> matches</small></h4>
      <ul>
        <xsl:for-each select="row">
          <li class="plain"><code><xsl:value-of select="@text"/></code><span><xsl:value-of select="@matches"/></span></li>
        </xsl:for-each>
      </ul>
    </div>
  </xsl:template>

  <!-- ==== The file itself ==== -->

  <xsl:template match="findings">
    <section>
      <h2 id="findings">Findings in the file</h2>
      <div class="panel rows findings">
        <xsl:for-each select="finding[@layer != 'normative'][generate-id() = generate-id(key('group', @group)[1])]">
          <xsl:sort select="@severity != 'error'"/>
          <details id="f{@group}">
            <summary>
              <xsl:apply-templates select="@severity" mode="badge"/>
              <span class="title"><xsl:value-of select="@message"/></span>
              <span class="count" data-label=""><xsl:value-of select="format-number(@count, '#,##0')"/> ×</span>
            </summary>
            <div class="body">
              <div class="reason">
                <h4><code><xsl:value-of select="@code"/></code><small><xsl:value-of select="@layer"/></small></h4>
                <ul>
                  <xsl:for-each select="key('group', @group)">
                    <li class="plain">
                      <span>
                        <xsl:value-of select="@message"/>
                        <xsl:if test="@global_id"><xsl:text> </xsl:text><code><xsl:apply-templates select="@id" mode="instance"/></code></xsl:if>
                      </span>
                      <xsl:if test="@line > 0"><span class="line">line <xsl:value-of select="@line"/></span></xsl:if>
                    </li>
                  </xsl:for-each>
                </ul>
              </div>
              <xsl:call-template name="remainder">
                <xsl:with-param name="count" select="@count - count(key('group', @group))"/>
              </xsl:call-template>
            </div>
          </details>
        </xsl:for-each>
      </div>
    </section>
  </xsl:template>

  <!-- ==== Normative rules ==== -->

  <xsl:template match="rules">
    <section>
      <h2 id="rules">Normative rules</h2>
      <div class="panel rows findings rules">
        <xsl:apply-templates select="rule[@outcome = 'fail']"/>
        <xsl:apply-templates select="rule[@outcome = 'not-evaluable']"/>
        <xsl:apply-templates select="rule[@outcome = 'warn']"/>
        <xsl:apply-templates select="rule[@outcome = 'pass'][1]" mode="together"/>
        <xsl:apply-templates select="rule[@outcome = 'not-applicable'][1]" mode="together"/>
      </div>
    </section>
  </xsl:template>

  <xsl:template match="rule">
    <xsl:variable name="findings" select="key('findings-of', @code)"/>
    <details id="{@code}" class="attention">
      <summary>
        <xsl:apply-templates select="@outcome" mode="badge"/>
        <span class="title"><span><xsl:value-of select="@code"/></span><b><xsl:value-of select="@title"/></b></span>
        <span class="count" data-label="">
          <xsl:if test="@count > 0"><xsl:value-of select="format-number(@count, '#,##0')"/> ×</xsl:if>
        </span>
      </summary>
      <div class="body">
        <p class="muted"><xsl:value-of select="@demand"/></p>
        <xsl:if test="$findings">
          <div class="reason"><ul><xsl:apply-templates select="$findings" mode="normative"/></ul></div>
          <xsl:call-template name="remainder">
            <xsl:with-param name="count" select="@count - count($findings)"/>
          </xsl:call-template>
        </xsl:if>
      </div>
    </details>
  </xsl:template>

  <xsl:template match="finding" mode="normative">
    <li>
      <xsl:if test="@id">
        <code><xsl:apply-templates select="@id" mode="instance"/></code>
        <span><xsl:value-of select="@entity"/></span>
        <span/>
        <code><xsl:value-of select="@global_id"/></code>
        <span class="line">line <xsl:value-of select="@line"/></span>
      </xsl:if>
      <span class="message">
        <xsl:apply-templates select="@message" mode="sentence"/>
        <xsl:for-each select="(@expected | @found)[. != '']">
          <small><xsl:value-of select="concat(' ', name(), ' ')"/><bdi><xsl:value-of select="."/></bdi></small>
        </xsl:for-each>
      </span>
    </li>
  </xsl:template>

  <!-- One row for all the rules with this one's outcome. -->
  <xsl:template match="rule" mode="together">
    <xsl:variable name="peers" select="../rule[@outcome = current()/@outcome]"/>
    <details>
      <summary>
        <xsl:apply-templates select="@outcome" mode="badge"/>
        <span class="title"><xsl:value-of select="concat(count($peers), ' rule', substring('s', 1, count($peers) != 1))"/></span>
      </summary>
      <ul class="body listed">
        <xsl:for-each select="$peers">
          <li><code><xsl:value-of select="@code"/></code><xsl:value-of select="concat(' ', @title)"/></li>
        </xsl:for-each>
      </ul>
    </details>
  </xsl:template>

  <xsl:template match="scorecard">
    <section>
      <h2 id="scorecard">Scorecard</h2>
      <ul class="panel scorecard">
        <xsl:for-each select="part">
          <li class="{substring('under', 1, 5 * (@parent != ''))}">
            <span class="title">
              <span><xsl:value-of select="@code"/></span>
              <xsl:value-of select="@name"/>
              <small>
                <xsl:value-of select="@problems"/>
                <xsl:if test="@has_rules = 'false'">No rule looks at it</xsl:if>
              </small>
            </span>
            <xsl:apply-templates select="@state" mode="badge"/>
          </li>
        </xsl:for-each>
      </ul>
    </section>
  </xsl:template>

  <!-- ==== Entities and files ==== -->

  <xsl:template match="outsiders">
    <section>
      <h2>Entities outside the view</h2>
      <ul class="panel outsiders">
        <xsl:for-each select="outsider">
          <li>
            <xsl:value-of select="concat(@entity, ' ')"/>
            <span class="muted">
              <xsl:value-of select="format-number(@count, '#,##0')"/>
              <xsl:for-each select="instances/instance">
                <xsl:value-of select="substring(':,', 1 + (position() > 1), 1)"/>
                <xsl:text> </xsl:text>
                <span title="{normalize-space(concat('line ', @line, ' ', @global_id, ' ', @name))}">
                  <xsl:value-of select="concat('#', @id)"/>
                </span>
              </xsl:for-each>
              <xsl:if test="instances/instance and count(instances/instance) &lt; @count">, …</xsl:if>
            </span>
          </li>
        </xsl:for-each>
      </ul>
    </section>
  </xsl:template>

  <xsl:template match="rooms">
    <section>
      <h2>Net areas</h2>
      <div class="panel scroll" tabindex="0" role="group" aria-label="Net areas">
        <table class="files rooms">
          <thead>
            <tr>
              <th>Room</th><th>Storey</th><th class="number">Planned m²</th><th class="number">Designed m²</th>
              <th class="number">Deviation</th><th>From</th><th>Result</th>
            </tr>
          </thead>
          <tbody>
            <xsl:for-each select="room">
              <tr>
                <td><bdi><xsl:value-of select="@name"/></bdi><xsl:text> </xsl:text><bdi class="muted"><xsl:value-of select="@long_name"/></bdi></td>
                <td><xsl:value-of select="@storey"/></td>
                <td class="number"><xsl:apply-templates select="@planned_area" mode="area"/></td>
                <td class="number"><xsl:apply-templates select="@designed_area" mode="area"/></td>
                <td class="number"><xsl:apply-templates select="@deviation"/></td>
                <td><xsl:value-of select="@area_source"/></td>
                <td><xsl:apply-templates select="@status" mode="badge"/></td>
              </tr>
            </xsl:for-each>
          </tbody>
        </table>
      </div>
    </section>
  </xsl:template>

  <xsl:template match="@*" mode="area"><xsl:value-of select="format-number(., '#,##0.0')"/></xsl:template>

  <xsl:template match="@deviation">
    <xsl:variable name="tenths" select="round(. * 1000)"/>
    <xsl:if test="$tenths > 0">+</xsl:if>
    <xsl:if test="0 > $tenths">−</xsl:if>
    <xsl:value-of select="concat(translate(format-number($tenths div 10, '0.0'), '-', ''), '%')"/>
  </xsl:template>

  <xsl:template match="files">
    <section>
      <h2>Files</h2>
      <div class="panel">
        <table class="files">
          <thead><tr><th>File and SHA-256</th><th>Schema</th><th>Verdict</th></tr></thead>
          <tbody>
            <xsl:for-each select="file">
              <tr>
                <td><xsl:value-of select="@path"/><code><xsl:value-of select="@sha256"/></code><xsl:for-each select="@original_sha256"><code><xsl:value-of select="."/> (its original)</code></xsl:for-each><xsl:value-of select="@problem"/></td>
                <td><xsl:value-of select="@schema"/></td>
                <td><xsl:apply-templates select="@verdict" mode="badge"/><xsl:apply-templates select="@verdict_text" mode="waivers"/></td>
              </tr>
            </xsl:for-each>
          </tbody>
        </table>
      </div>
    </section>
  </xsl:template>

  <!-- ==== What was checked, and how ==== -->

  <xsl:template name="record">
    <section>
      <h2>Record</h2>
      <div class="panel record">
        <xsl:for-each select="model">
          <div>
            <h3>Model</h3>
            <dl>
              <xsl:apply-templates mode="fact" select="@path | @sha256 | @schema | @instances | @bytes
                  | @declared_schema[. != ../@schema] | @declared_view"/>
              <xsl:apply-templates mode="fact" select="../validation/@express_sha256"/>
            </dl>
          </div>
        </xsl:for-each>
        <xsl:for-each select="reference">
          <div>
            <h3><xsl:apply-templates select="@role" mode="word"/></h3>
            <dl>
              <xsl:apply-templates mode="fact" select="@path | @sha256 | @schema | @bytes"/>
              <dt>Tolerance</dt><dd><xsl:value-of select="format-number(@tolerance, '0.########%')"/></dd>
            </dl>
          </div>
        </xsl:for-each>
        <xsl:if test="not(reference)">
          <div>
            <h3>View</h3>
            <dl><xsl:apply-templates mode="fact" select="view/@*[name() != 'description' and name() != 'uuid']"/></dl>
          </div>
        </xsl:if>
        <div>
          <h3>Product</h3>
          <dl><xsl:apply-templates mode="fact" select="product/@*"/></dl>
        </div>
        <div>
          <h3>Check</h3>
          <dl>
            <dt>Tool</dt><dd><xsl:value-of select="concat(tool/@name, ' ', tool/@version)"/></dd>
            <xsl:apply-templates mode="fact" select="@date"/>
            <dt>Options</dt>
            <dd>
              <xsl:for-each select="options/@*[. != 'false'][name() != 'rows' or not($certificate/reference | $certificate/files/file/@original_sha256)]">
                <code>
                  <xsl:choose>
                    <xsl:when test="name() = 'skip_express_rules'"> --no-express-rules</xsl:when>
                    <xsl:otherwise><xsl:value-of select="concat(' --', translate(name(), '_', '-'))"/></xsl:otherwise>
                  </xsl:choose>
                  <xsl:if test=". != 'true'"><xsl:value-of select="concat(' ', .)"/></xsl:if>
                </code>
              </xsl:for-each>
            </dd>
            <dt>Readings</dt>
            <dd><xsl:for-each select="readings/reading"><xsl:value-of select="concat(., ' ')"/></xsl:for-each></dd>
          </dl>
        </div>
      </div>
    </section>
  </xsl:template>

  <!-- ==== Small parts ==== -->

  <xsl:template match="@*[. = '']" mode="fact" priority="1"/>

  <xsl:template match="@*" mode="fact">
    <dt>
      <xsl:choose>
        <xsl:when test="name() = 'sha256'">SHA-256</xsl:when>
        <xsl:when test="name() = 'express_sha256'">EXPRESS SHA-256</xsl:when>
        <xsl:when test="name() = 'data_sha256'">Data SHA-256</xsl:when>
        <xsl:when test="contains(name(), '_sha256')">Its SHA-256</xsl:when>
        <xsl:otherwise>
          <xsl:apply-templates select="." mode="word">
            <xsl:with-param name="text" select="substring-before(concat(name(), '_path'), '_path')"/>
          </xsl:apply-templates>
        </xsl:otherwise>
      </xsl:choose>
    </dt>
    <dd>
      <xsl:choose>
        <xsl:when test="contains(name(), 'sha256')"><code class="sum"><xsl:value-of select="."/></code></xsl:when>
        <xsl:when test="name() = 'instances' or name() = 'bytes'"><xsl:value-of select="format-number(., '#,##0')"/></xsl:when>
        <xsl:otherwise><xsl:value-of select="."/></xsl:otherwise>
      </xsl:choose>
    </dd>
  </xsl:template>

  <!-- mvdcert makes this a link if a plan shows the instance. -->
  <xsl:template match="@id" mode="instance"><a data-instance="{.}">#<xsl:value-of select="."/></a></xsl:template>
  <xsl:template match="@id[../@file]" mode="instance">#<xsl:value-of select="."/></xsl:template>

  <xsl:template match="@*" mode="count">
    <span class="count{substring(' zero', 1, 5 * (. = 0))}" data-label="{name()}">
      <xsl:value-of select="format-number(., '#,##0')"/>
    </span>
  </xsl:template>

  <xsl:template match="@*" mode="badge">
    <span class="badge {.}"><xsl:apply-templates select="." mode="word"/></span>
  </xsl:template>

  <!-- "not-run" as "Not run". -->
  <xsl:template match="@*" mode="word">
    <xsl:param name="text" select="."/>
    <xsl:apply-templates select="." mode="sentence">
      <xsl:with-param name="text" select="translate($text, '-_', '  ')"/>
    </xsl:apply-templates>
  </xsl:template>

  <xsl:template match="* | @*" mode="sentence">
    <xsl:param name="text" select="."/>
    <xsl:value-of select="concat(translate(substring($text, 1, 1), 'abcdefghijklmnopqrstuvwxyz',
                                           'ABCDEFGHIJKLMNOPQRSTUVWXYZ'), substring($text, 2))"/>
  </xsl:template>

  <xsl:template match="@*" mode="file-name">
    <xsl:param name="path" select="translate(., '\', '/')"/>
    <xsl:if test="not(contains($path, '/'))"><xsl:value-of select="$path"/></xsl:if>
    <xsl:apply-templates select="(.)[contains($path, '/')]" mode="file-name">
      <xsl:with-param name="path" select="substring-after($path, '/')"/>
    </xsl:apply-templates>
  </xsl:template>

  <xsl:template name="remainder">
    <xsl:param name="count"/>
    <xsl:if test="$count > 0">
      <p class="muted"><xsl:value-of select="format-number($count, '#,##0')"/> more are counted but not listed.</p>
    </xsl:if>
  </xsl:template>
</xsl:stylesheet>
