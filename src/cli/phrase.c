/* Counts, sizes and times, as people read them. */

#include "phrase.h"

#include <stdio.h>
#include <time.h>

Phrase phrase_count(uint64_t count, const char *noun)
{
    Phrase phrase;

    snprintf(phrase.text, sizeof phrase.text, "%s %s%s", figure_of_count(count).text, noun,
             count == 1 ? "" : "s");
    return phrase;
}

Phrase phrase_size(uint64_t bytes)
{
    const char *unit = "KMGTPE";
    double size = (double)bytes / 1024;
    Phrase phrase;

    if (bytes < 1024) {
        snprintf(phrase.text, sizeof phrase.text, "%d B", (int)bytes);
        return phrase;
    }
    for (; size >= 1024; unit++) {
        size /= 1024;
    }
    snprintf(phrase.text, sizeof phrase.text, "%.1f %ciB", size, *unit);
    return phrase;
}

Phrase phrase_time(int64_t microseconds)
{
    Phrase phrase = {"-"};
    time_t seconds = (time_t)(microseconds / 1000000);
    struct tm local;

    tzset();
    if (microseconds != 0 && localtime_r(&seconds, &local) != NULL) {
        strftime(phrase.text, sizeof phrase.text, "%Y-%m-%d %H:%M:%S", &local);
    }
    return phrase;
}
