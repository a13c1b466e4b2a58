#include "mvdcert/engine.h"

#include <stdio.h>

int main(void)
{
    printf("mvdcert %s\n", mvdcert_version());
    return 0;
}
