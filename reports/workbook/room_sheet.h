/* The sheet "Rooms" of a comparison with a room program. */
#ifndef MC_WORKBOOK_ROOM_SHEET_H
#define MC_WORKBOOK_ROOM_SHEET_H

#include "reports/certificate.h"
#include "reports/workbook/sheet_writer.h"

/* Adds nothing if the certificate has no rooms. */
void mc_add_room_sheet(mc_sheet_writer *sheets, const mc_certificate *certificate);

#endif
