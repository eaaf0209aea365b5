#include "ui/hunt/find.h"

#include "core/rom/scan/address.h"
#include "core/rom/scan/likeness.h"

#include <glib/gi18n.h>

#define HALF_FULL_BITS 60.0

struct _TbFind {
    GObject parent_instance;

    TbEntry *entry;
    TbCandidate candidate;
};

enum {
    PROP_NAME = 1,
    PROP_ADDRESS,
    PROP_OFFSET,
    PROP_LENGTH,
    PROP_LIKENESS,
    PROP_HAS_POINTER,
    N_PROPERTIES,
};

static GParamSpec *properties[N_PROPERTIES];

G_DEFINE_FINAL_TYPE(TbFind, tb_find, G_TYPE_OBJECT)

static void
tb_find_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
    TbFind *self = TB_FIND(object);
    double evidence_bits = MAX(self->candidate.evidence_bits, 0);

    switch (id) {
    case PROP_NAME:
        g_value_set_string(value, self->entry->name);
        break;
    case PROP_ADDRESS:
        g_value_take_string(value, tb_address_format(self->entry->address));
        break;
    case PROP_OFFSET:
        g_value_set_int64(value, self->entry->address);
        break;
    case PROP_LENGTH:
        g_value_take_string(value, g_strdup_printf(_("%.2f s"), self->entry->seconds));
        break;
    case PROP_LIKENESS:
        g_value_set_double(value, evidence_bits / (evidence_bits + HALF_FULL_BITS));
        break;
    case PROP_HAS_POINTER:
        g_value_set_boolean(value, self->candidate.has_pointer);
        break;
    default:
        G_OBJECT_WARN_INVALID_PROPERTY_ID(object, id, spec);
    }
}

static void
tb_find_finalize(GObject *object)
{
    g_object_unref(TB_FIND(object)->entry);
    G_OBJECT_CLASS(tb_find_parent_class)->finalize(object);
}

static void
tb_find_class_init(TbFindClass *klass)
{
    GObjectClass *object_class = G_OBJECT_CLASS(klass);
    GParamFlags flags = G_PARAM_READABLE | G_PARAM_STATIC_STRINGS;

    object_class->get_property = tb_find_get_property;
    object_class->finalize = tb_find_finalize;
    properties[PROP_NAME] = g_param_spec_string("name", NULL, NULL, "", flags);
    properties[PROP_ADDRESS] = g_param_spec_string("address", NULL, NULL, "", flags);
    properties[PROP_OFFSET] = g_param_spec_int64("offset", NULL, NULL, 0, G_MAXINT64, 0, flags);
    properties[PROP_LENGTH] = g_param_spec_string("length", NULL, NULL, "", flags);
    properties[PROP_LIKENESS] = g_param_spec_double("likeness", NULL, NULL, 0, 1, 0, flags);
    properties[PROP_HAS_POINTER] = g_param_spec_boolean("has-pointer", NULL, NULL, FALSE, flags);
    g_object_class_install_properties(object_class, N_PROPERTIES, properties);
}

static void
tb_find_init(TbFind *self)
{
}

static TbCandidate
judge(const TbEntry *entry)
{
    return (TbCandidate){
        tb_speech_likeness(entry->data, entry->coding.lpc.chip, TB_BIT_ORDER_LSB_FIRST)};
}

TbFind *
tb_find_new(TbEntry *entry, const TbCandidate *candidate)
{
    TbFind *self = g_object_new(TB_TYPE_FIND, NULL);

    self->entry = g_object_ref(entry);
    self->candidate = candidate != NULL ? *candidate : judge(entry);
    return self;
}

TbEntry *
tb_find_get_entry(TbFind *self)
{
    return self->entry;
}

void
tb_find_set_entry(TbFind *self, TbEntry *entry)
{
    if (entry->address != self->entry->address)
        self->candidate = judge(entry);
    g_set_object(&self->entry, entry);
    for (guint id = PROP_NAME; id < N_PROPERTIES; id++)
        g_object_notify_by_pspec(G_OBJECT(self), properties[id]);
}
