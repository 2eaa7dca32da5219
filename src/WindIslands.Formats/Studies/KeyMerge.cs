using WindIslands.Formats.Schema;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Studies;

/// <summary>The rules by which keys are laid over others, by a study over its base or by <c>--set</c>.</summary>
internal static class KeyMerge
{
    private const string NotesKey = "assumptions";

    /// <summary>The value that holds, or null where the one above removes it.</summary>
    public static YamlValue? Merge(YamlValue? below, YamlValue above, SchemaNode schema)
    {
        if (above.IsNull)
            return null;
        if (below is null)
            return above;
        return schema switch
        {
            NotesSchema => MergeNotes(below, above),
            MapSchema { ShorthandReplaces: true } when above.IsScalar => above,
            MapSchema { AlwaysReplaces: false } map => MergeMaps(below, map.Expand(above), map),
            _ => above,
        };
    }

    /// <summary>A note lapses when its key is given another value, unless the note is given anew as well.</summary>
    public static YamlValue WithoutLapsedNotes(YamlValue before, YamlValue after)
    {
        if (before[NotesKey] is not { } oldNotes || after[NotesKey] is not { } notes)
            return after;
        foreach (var (key, note) in oldNotes.Entries)
        {
            // Values are immutable, so one that was left alone is the same object.
            if (ReferenceEquals(notes[key], note) && !ReferenceEquals(before.At(key), after.At(key)))
                notes = notes.With(key, null);
        }
        return after.With(NotesKey, notes);
    }

    private static YamlValue MergeNotes(YamlValue below, YamlValue above) =>
        above.Entries.Aggregate(below, (merged, note) => merged.With(note.Key, note.Value.IsNull ? null : note.Value));

    private static YamlValue MergeMaps(YamlValue below, YamlValue above, MapSchema schema)
    {
        // What is replaced is never looked at, so a base may hold what the product lacks.
        if (!above.IsMap || schema.ReplacingKeys.Any(key => above[key] is not null))
            return above;
        var merged = schema.Expand(below);
        foreach (var (key, value) in above.Entries)
            merged = WithMerged(merged, key, value, schema[key]);
        return merged;
    }

    /// <summary>A map with a value laid over one of its keys. An unknown key is kept, to be refused later.</summary>
    public static YamlValue WithMerged(YamlValue map, string key, YamlValue value, SchemaNode? schema) =>
        map.With(key, schema is null ? value : Merge(map[key], value, schema));
}
