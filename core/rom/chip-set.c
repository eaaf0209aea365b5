#include "core/rom/chip-set.h"

#include "core/base/error.h"
#include "core/base/file.h"
#include "core/rom/rom.h"
#include "core/rom/ti/pair.h"

#include <glib/gi18n.h>
#include <glib/gstdio.h>

/* In a folder of ROMs, only so many of those with the nearest names are tried as a mate. */
#define MAX_NEIGHBOURS 256

/* Each member of an archive may be tried with each other. */
#define MAX_MEMBERS 64

static TbVocabulary *
refuse(GError **error)
{
    g_set_error_literal(error, TB_ERROR, TB_ERROR_UNRECOGNISED,
                        _("This is not a ROM image of a known layout"));
    return NULL;
}

static char *
display_name(const TbChipDump *chip)
{
    return g_filename_display_basename(chip->path != NULL ? chip->path : "");
}

static gboolean
is_module(const TbChipDump *chip)
{
    return chip->layout == &tb_spell_module_layout.rom;
}

/* A known ROM whose layout is not known opens with no entries, ready to be searched. */
static TbVocabulary *
read_image(GBytes *image, const TbJob *job, GError **error)
{
    g_autoptr(GError) failure = NULL;
    TbVocabulary *vocabulary = tb_rom_read(image, job, &failure);
    const TbKnownSet *known = vocabulary == NULL ? tb_known_set_of_image(image) : NULL;

    if (known != NULL && failure->domain == TB_ERROR) {
        vocabulary = tb_vocabulary_new(known->title);
        tb_vocabulary_set_image(vocabulary, image, NULL, 0);
        tb_vocabulary_add_remark(
            vocabulary,
            _("This is “%s”, for the %s. Its index is of an unknown layout, so "
              "scan it for speech."),
            known->title, tb_chip_name(known->chip));
    } else if (failure != NULL) {
        g_propagate_error(error, g_steal_pointer(&failure));
    }
    return vocabulary;
}

/* `module` may be NULL. */
static TbVocabulary *
read_with_module(GBytes *image, const TbChipDump *module, const TbJob *job, GError **error)
{
    if (module == NULL)
        return read_image(image, job, error);
    if (tb_ti_recognise(image) != &tb_spell_layout ||
        g_bytes_get_size(image) != tb_spell_layout.n_bytes)
        return refuse(error);

    g_autoptr(GBytes) joined = tb_bytes_join(image, module->bytes);
    return read_image(joined, job, error);
}

static gsize
count_common_start(const char *a, const char *b)
{
    gsize length = 0;

    while (a[length] != '\0' && a[length] == b[length])
        length++;
    return length;
}

static int
compare_nearness(gconstpointer a, gconstpointer b, gpointer name)
{
    const char *first = *(const char *const *)a;
    const char *second = *(const char *const *)b;
    gsize first_common = count_common_start(first, name);
    gsize second_common = count_common_start(second, name);

    return first_common != second_common ? (first_common < second_common ? 1 : -1)
                                         : strcmp(first, second);
}

/* The other files of a chip's size in the folder of `path`, those with the nearest names first. */
static GPtrArray *
load_neighbours(const char *path)
{
    GPtrArray *chips = g_ptr_array_new_with_free_func(tb_chip_dump_free);
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *own_name = g_path_get_basename(path);
    g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);

    for (const char *name; dir != NULL && (name = g_dir_read_name(dir)) != NULL;) {
        if (!g_str_equal(name, own_name))
            g_ptr_array_add(names, g_strdup(name));
    }
    g_ptr_array_sort_with_data(names, compare_nearness, own_name);

    for (guint i = 0; i < names->len && chips->len < MAX_NEIGHBOURS; i++) {
        g_autofree char *other = g_build_filename(folder, g_ptr_array_index(names, i), NULL);
        g_autoptr(GBytes) bytes = NULL;
        GStatBuf status;

        if (g_stat(other, &status) == 0 && S_ISREG(status.st_mode) &&
            status.st_size == TB_TMS6100_BYTES)
            bytes = tb_file_read(other, TB_TMS6100_BYTES, NULL);
        if (bytes != NULL)
            g_ptr_array_add(chips, tb_chip_dump_new(other, bytes));
    }
    return chips;
}

/* Only its first chip can tell that a dump of bare speech is a second chip. */
static gboolean
may_have_mate(const TbChipDump *chip)
{
    return chip->is_first || chip->is_second ||
           (chip->layout == NULL && chip->known == NULL &&
            g_bytes_get_size(chip->bytes) == TB_TMS6100_BYTES);
}

static TbVocabulary *
read_with_neighbours(const TbChipDump *chip, const TbChipDump *module, const TbJob *job,
                     GError **error)
{
    g_autoptr(GPtrArray) neighbours =
        chip->path != NULL && may_have_mate(chip) ? load_neighbours(chip->path) : g_ptr_array_new();
    g_autoptr(GBytes) image = NULL;
    const TbChipDump *mate = tb_pair_find_mate(chip, neighbours, &image);

    if (mate == NULL && chip->needs_mate) {
        tb_pair_set_missing_error(chip, error);
        return NULL;
    }

    TbVocabulary *vocabulary =
        read_with_module(mate != NULL ? image : chip->bytes, module, job, error);
    if (vocabulary != NULL && mate != NULL && (chip->known == NULL || mate->known != chip->known)) {
        g_autofree char *name = display_name(mate);

        tb_vocabulary_add_remark(vocabulary, _("The other chip of the pair was read from %s."),
                                 name);
    }
    return vocabulary;
}

TbVocabulary *
tb_chip_set_read_file(const TbChipFile *file, const TbJob *job, GError **error)
{
    return tb_chip_set_read_files(file, 1, job, error);
}

static TbVocabulary *
read_pair(const TbChipDump *first, const TbChipDump *second, const TbChipDump *module,
          const TbJob *job, GError **error)
{
    guint doubt;
    g_autoptr(GBytes) image = tb_pair_join(first, second, &doubt);

    if (image != NULL)
        return read_with_module(image, module, job, error);
    if (!first->needs_mate)
        return refuse(error);

    g_autofree char *first_name = display_name(first);
    g_autofree char *second_name = display_name(second);
    g_set_error(error, TB_ERROR, TB_ERROR_INVALID,
                _("%s is not the chip that goes with %s, or it is badly damaged"), second_name,
                first_name);
    return NULL;
}

/* One image that was dumped in pieces, of which the first cannot be read alone. */
static TbVocabulary *
read_pieces(const TbChipFile *files, guint n_files, const TbJob *job, GError **error)
{
    g_autoptr(TbVocabulary) alone = tb_rom_read(files[0].bytes, job, NULL);
    g_autoptr(GBytes) image = g_bytes_ref(files[0].bytes);

    for (guint i = 1; i < n_files; i++) {
        if (alone != NULL || g_bytes_get_size(files[i].bytes) != g_bytes_get_size(files[0].bytes))
            return refuse(error);

        g_autoptr(GBytes) shorter = g_steal_pointer(&image);
        image = tb_bytes_join(shorter, files[i].bytes);
    }
    return tb_rom_read(image, job, error);
}

TbVocabulary *
tb_chip_set_read_files(const TbChipFile *files, guint n_files, const TbJob *job, GError **error)
{
    g_autoptr(GPtrArray) chips = g_ptr_array_new_with_free_func(tb_chip_dump_free);
    g_autoptr(TbChipDump) module = NULL;

    for (guint i = 0; i < n_files; i++) {
        TbChipDump *chip = tb_chip_dump_new(files[i].path, files[i].bytes);

        if (n_files > 1 && module == NULL && is_module(chip))
            module = chip;
        else
            g_ptr_array_insert(chips, chip->is_first ? 0 : -1, chip);
    }
    if (chips->len == 0)
        return refuse(error);

    const TbChipDump *first = g_ptr_array_index(chips, 0);
    if (chips->len == 1)
        return read_with_neighbours(first, module, job, error);
    if (chips->len == 2 && first->is_first && ((TbChipDump *)chips->pdata[1])->layout == NULL)
        return read_pair(first, g_ptr_array_index(chips, 1), module, job, error);
    return read_pieces(files, n_files, job, error);
}

static guint
count_folders(const char *path)
{
    guint count = 0;

    for (const char *c = path; c != NULL && *c != '\0'; c++)
        count += *c == '/';
    return count;
}

/* MAME keeps the parent version at the top of an archive and its clones in folders. */
static int
compare_members(gconstpointer a, gconstpointer b)
{
    const TbChipDump *first = *(TbChipDump *const *)a;
    const TbChipDump *second = *(TbChipDump *const *)b;
    int order = is_module(first) - is_module(second);

    if (order == 0)
        order = (int)count_folders(first->path) - (int)count_folders(second->path);
    return order != 0 ? order : g_strcmp0(first->path, second->path);
}

static GPtrArray *
load_members(const TbChipFile *members, guint n_members)
{
    GPtrArray *chips = g_ptr_array_new_with_free_func(tb_chip_dump_free);

    for (guint i = 0; i < n_members && chips->len < MAX_MEMBERS; i++) {
        gsize n_bytes = g_bytes_get_size(members[i].bytes);

        if (n_bytes == TB_TMS6100_BYTES || n_bytes == TB_TMS6125_BYTES ||
            tb_rom_recognise(members[i].bytes) != NULL)
            g_ptr_array_add(chips, tb_chip_dump_new(members[i].path, members[i].bytes));
    }
    g_ptr_array_sort(chips, compare_members);
    return chips;
}

/* What an archive offers. */
typedef struct {
    const TbChipDump *chosen; /* the first or only chip of `image` */
    GBytes *image;
    const TbChipDump *module;
    const TbChipDump *lonely; /* a chip that lacks its mate */
    guint n_sets;
    guint n_modules;
} Contents;

static void
consider_member(Contents *contents, const TbChipDump *chip, const GPtrArray *chips)
{
    g_autoptr(GBytes) image = NULL;

    if (chip->is_first)
        tb_pair_find_mate(chip, chips, &image);
    if (image == NULL && chip->needs_mate) {
        contents->lonely = contents->lonely != NULL ? contents->lonely : chip;
        return;
    }
    if (image == NULL && chip->known == NULL && tb_rom_recognise(chip->bytes) == NULL)
        return;

    contents->n_sets++;
    if (contents->chosen != NULL && is_module(chip)) {
        contents->module = chip;
        contents->n_modules++;
    } else if (contents->chosen == NULL) {
        contents->chosen = chip;
        contents->image = g_bytes_ref(image != NULL ? image : chip->bytes);
    }
}

TbVocabulary *
tb_chip_set_read_archive(const TbChipFile *members, guint n_members, const TbJob *job,
                         GError **error)
{
    g_autoptr(GPtrArray) chips = load_members(members, n_members);
    Contents contents = {0};

    for (guint i = 0; i < chips->len; i++)
        consider_member(&contents, g_ptr_array_index(chips, i), chips);

    g_autoptr(GBytes) image = contents.image;
    if (image == NULL && contents.lonely != NULL) {
        tb_pair_set_missing_error(contents.lonely, error);
        return NULL;
    }
    if (image == NULL) {
        g_set_error_literal(error, TB_ERROR, TB_ERROR_UNRECOGNISED,
                            _("The archive holds no speech ROM of a known layout"));
        return NULL;
    }

    gboolean has_module = contents.n_modules == 1 && tb_ti_recognise(image) == &tb_spell_layout &&
                          g_bytes_get_size(image) == tb_spell_layout.n_bytes;
    TbVocabulary *vocabulary =
        read_with_module(image, has_module ? contents.module : NULL, job, error);
    if (vocabulary != NULL && contents.n_sets > (has_module ? 2 : 1)) {
        g_autofree char *name = display_name(contents.chosen);

        tb_vocabulary_add_remark(vocabulary,
                                 _("The archive holds several speech ROMs, and the one read begins "
                                   "with %s. Unpack it to open another."),
                                 name);
    }
    return vocabulary;
}
