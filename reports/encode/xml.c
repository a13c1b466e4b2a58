#include "reports/encode/clean.h"
#include "reports/encode/tree.h"

#include <libxml/parser.h>
#include <libxml/xmlwriter.h>

/* Always reports success, since libxml2 would print a failure. `out` records it instead. */
static int append_bytes(void *out, const char *bytes, int size)
{
    mc_text_append(out, bytes, (size_t)size);
    return size;
}

static void note_result(mc_tree *tree, int result)
{
    tree->out->failed |= result < 0;
}

static void start_document(mc_tree *tree)
{
    xmlInitParser();
    xmlOutputBuffer *buffer = xmlOutputBufferCreateIO(append_bytes, NULL, tree->out, NULL);
    tree->writer = buffer ? xmlNewTextWriter(buffer) : NULL;
    if (!tree->writer) {
        xmlOutputBufferClose(buffer);
        tree->out->failed = true;
        return;
    }
    note_result(tree, xmlTextWriterSetIndent(tree->writer, 1));
    note_result(tree, xmlTextWriterStartDocument(tree->writer, NULL, "UTF-8", NULL));
}

static void open_element(mc_tree *tree, const char *name, mc_branch_kind branch)
{
    (void)branch;
    if (tree->depth++ == 0)
        start_document(tree);
    if (!tree->out->failed)
        note_result(tree, xmlTextWriterStartElement(tree->writer, BAD_CAST name));
}

static void write_leaf(mc_tree *tree, const char *name, mc_leaf leaf, const char *value)
{
    const xmlChar *text = BAD_CAST mc_clean(&tree->cleaned, value);
    tree->out->failed |= tree->cleaned.failed;
    if (tree->out->failed)
        return;
    if (leaf != MC_ELEMENT)
        note_result(tree, xmlTextWriterWriteAttribute(tree->writer, BAD_CAST name, text));
    else if (name)
        note_result(tree, xmlTextWriterWriteElement(tree->writer, BAD_CAST name, text));
    else
        note_result(tree, xmlTextWriterWriteString(tree->writer, text));
}

static void close_element(mc_tree *tree)
{
    if (!tree->out->failed)
        note_result(tree, xmlTextWriterEndElement(tree->writer));
    if (--tree->depth)
        return;
    xmlFreeTextWriter(tree->writer);
    tree->writer = NULL;
    mc_text_free(&tree->cleaned);
}

mc_tree mc_xml_tree(mc_text *out)
{
    return (mc_tree){.open = open_element, .leaf = write_leaf, .close = close_element, .out = out};
}
