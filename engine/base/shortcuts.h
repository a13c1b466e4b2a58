/* A shortcut handles the usual record, value or test, and leaves all else to general code that must
 * give the same result. tests/library/shortcuts compiles the files that use this switch again with
 * it off, and compares whole reports. */
#ifndef MC_BASE_SHORTCUTS_H
#define MC_BASE_SHORTCUTS_H

#ifndef MC_SHORTCUTS
#define MC_SHORTCUTS 1
#endif

#endif
