/* Finding a time zone by its name, and reading its clocks. */

#include "zone.h"

Zone zone_fixed(int offset, const char *name)
{
    Zone zone = {.rule.standard.offset = offset};

    snprintf(zone.rule.standard.name, sizeof zone.rule.standard.name, "%s", name);
    return zone;
}

/* A name cannot lead out of the directory, because a safe interpreter may choose it. */
static bool load_location(Zone *zone, const char *name)
{
    static const char *const directories[] = {"/usr/share/zoneinfo", "/usr/share/lib/zoneinfo",
                                              "/usr/lib/zoneinfo", "/usr/local/etc/zoneinfo"};
    char path[256];

    if (strcmp(name, "GMT") == 0 || strcmp(name, "UTC") == 0) {
        *zone = zone_fixed(0, name);
        return true;
    }
    if (strcmp(name, "localtime") == 0) {
        if (!zone_read_file(zone, "/etc/localtime")) {
            *zone = zone_fixed(0, "UTC");
        }
        return true;
    }
    for (int i = 0; i < COUNT_OF(directories) && !strstr(name, ".."); i++) {
        if (snprintf(path, sizeof path, "%s/%s", directories[i], name) < (int)sizeof path &&
            zone_read_file(zone, path)) {
            return true;
        }
    }
    return false;
}

static bool load(Zone *zone, const char *name)
{
    int offset = 0;

    *zone = (Zone){0};
    if (offset_parse(&offset, name)) {
        *zone = zone_fixed(offset, name);
        return true;
    }
    return rule_parse(&zone->rule, name) || load_location(zone, name + (name[0] == ':'));
}

/* The zones that an interpreter used last. A new one replaces the oldest. */
typedef struct ZoneCache {
    struct {
        char *name;
        Zone zone;
    } entries[8];
    int oldest;
} ZoneCache;

static void forget(ZoneCache *cache, int index)
{
    free(cache->entries[index].name);
    free(cache->entries[index].zone.transitions);
}

static void free_cache(Interp *interp, void *data)
{
    ZoneCache *cache = data;

    (void)interp;
    for (int i = 0; i < COUNT_OF(cache->entries); i++) {
        forget(cache, i);
    }
}

static const Zone *find_cached(Interp *interp, const char *name)
{
    static const Attachment attachment = {sizeof(ZoneCache), free_cache};
    ZoneCache *cache = interp_attachment(interp, &attachment);
    int index = cache->oldest;
    size_t size = strlen(name) + 1;
    Zone zone;

    for (int i = 0; i < COUNT_OF(cache->entries); i++) {
        if (cache->entries[i].name && strcmp(cache->entries[i].name, name) == 0) {
            return &cache->entries[i].zone;
        }
    }
    if (!load(&zone, name)) {
        return NULL;
    }
    forget(cache, index);
    cache->entries[index].name = memcpy(memory_allocate(size), name, size);
    cache->entries[index].zone = zone;
    cache->oldest = (index + 1) % COUNT_OF(cache->entries);
    return &cache->entries[index].zone;
}

static const Zone *find_system_zone(Interp *interp)
{
    const char *name = Tcl_GetVar2(interp, "env", "TCL_TZ", TCL_GLOBAL_ONLY);

    name = name ? name : Tcl_GetVar2(interp, "env", "TZ", TCL_GLOBAL_ONLY);
    const Zone *zone = name && *name ? find_cached(interp, name) : NULL;

    return zone ? zone : find_cached(interp, ":localtime");
}

const Zone *zone_find(Interp *interp, const char *name)
{
    const Zone *zone = name && *name ? find_cached(interp, name) : find_system_zone(interp);

    if (!zone) {
        error_about(interp, "CLOCK badTimeZone", name,
                    name[0] == ':' ? "time zone \"%s\" not found" : "time zone %s not found", name);
    }
    return zone;
}

bool zone_abbreviation(const char *name, int *offset)
{
    /* By minutes east of Greenwich. The single letters are the military zones. */
    static const struct {
        int minutes;
        const char *names;
    } zones[] = {
        {-720, " idlw y "},
        {-660, " nt x "},
        {-600, " hst cat ahst w "},
        {-540, " akst yst hdt v "},
        {-480, " pst akdt ydt u "},
        {-420, " mst pdt t "},
        {-360, " cst mdt s "},
        {-300, " est cdt r "},
        {-240, " ast edt q "},
        {-210, " nft nst "},
        {-180, " adt p "},
        {-150, " ndt "},
        {-120, " at o "},
        {-60, " wat n "},
        {0, " gmt ut utc uct wet z "},
        {60, " bst cet met mewt swt fwt a "},
        {120, " cest mest sst fst eet b "},
        {180, " eest bt c "},
        {210, " it "},
        {240, " zp4 d "},
        {300, " zp5 e "},
        {330, " ist "},
        {360, " zp6 f "},
        {420, " wast g "},
        {450, " jt "},
        {480, " wadt cct h "},
        {540, " jst kst i "},
        {570, " cast "},
        {600, " jdt kdt east gst k "},
        {630, " cadt "},
        {660, " eadt l "},
        {720, " nzt nzst idle m "},
        {780, " nzdt "},
    };
    char word[8];

    if (snprintf(word, sizeof word, " %s ", name) >= (int)sizeof word) {
        return false;
    }
    for (int i = 0; i < COUNT_OF(zones); i++) {
        if (strstr(zones[i].names, word)) {
            *offset = zones[i].minutes * MINUTE;
            return true;
        }
    }
    return false;
}

const Reckoning *zone_reckoning(const Zone *zone, int64_t time)
{
    int low = 0;
    int high = zone->count - 1;

    if (zone->count == 0 || time >= zone->transitions[high].time) {
        return rule_reckoning(&zone->rule, time);
    }
    while (high - low > 1) {
        int middle = low + (high - low) / 2;

        *(time >= zone->transitions[middle].time ? &low : &high) = middle;
    }
    return &zone->transitions[low].after;
}

int64_t zone_from_local(const Zone *zone, int64_t local_seconds)
{
    int64_t time = local_seconds;

    /* By the third guess the offset has settled, or else it alternates across a gap. */
    for (int guess = 0; guess < 3; guess++) {
        time = local_seconds - zone_reckoning(zone, time)->offset;
    }
    return time;
}
