using WindIslands.Farm.Layouts;
using WindIslands.Farm.Settings;
using WindIslands.Formats.Schema;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Turbines;
using WindIslands.Formats.Yaml;
using WindIslands.Search.Constraints;
using WindIslands.Search.Pricing;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Studies;

/// <summary>The study's <c>mix</c> and <c>turbines</c> keys: how many turbines, and of which types.</summary>
internal static class MixReader
{
    private const string MixKey = "mix";
    private const string CountKey = "turbines";

    public static SchemaKey[] Keys()
    {
        var range = new MapSchema(
            SchemaKey.Count("min", Limits.Turbines, "The fewest; default 1."),
            SchemaKey.Count("max", Limits.Turbines, "The most.").Required()
        )
        {
            Shorthand = ["min", "max"],
            AlwaysReplaces = true,
        };
        var count = new ParameterSchema(
            Parameter.Whole(key: "", byDefault: null, minimum: 0, Limits.Turbines, description: "")
        );
        var mix = new MapOrSchema(new NamedSchema(count), ListSchema.OneOrMany(new TextSchema()));
        return
        [
            new(CountKey, "How many turbines: a count, or {min, max}. By default as many as in the layout.", range),
            new(
                MixKey,
                "So many turbines of each type, or a list of types for the search to choose among. "
                    + "By default the layout's own.",
                mix
            ),
        ];
    }

    public static bool ListsTypes(YamlValue keys) => keys[MixKey] is { IsMap: false };

    /// <summary>Those of the types that the search is to place. Null where the study has no mix.</summary>
    public static string[]? NamesIn(YamlValue keys) =>
        keys[MixKey] switch
        {
            null => null,
            { IsMap: true } counts =>
            [
                .. counts.Entries.Where(entry => entry.Value.Number() > 0).Select(entry => entry.Key),
            ],
            var names => [.. names.OneOrMany().Select(name => name.Text)],
        };

    /// <summary>The study with its mix and its count, for which it needs its layout and its constraints.</summary>
    public static Study AddTo(Study study, YamlValue keys, Reading reading)
    {
        var types = StudyTypes.Of(study);
        var asked = keys[CountKey] is { } count ? ReadCount(count) : null;
        var built = study.BuiltLayout();
        var mix = keys[MixKey] is { } given
            ? LessBuilt(ReadMix(given, types), built, given)
            : MixOfLayout(study, asked, keys);
        if (mix is not null)
            reading.Assume(MixKey, Describe(mix, types) + (built.Count > 0 ? ", besides the built turbines" : ""));

        if (mix?.Counts?.Sum() + built.Count is not { } total)
            return study with { Mix = mix, Turbines = asked ?? DefaultCount(study, mix, keys) };
        if (asked is not null && (asked.Min != total || asked.Max != total))
            throw keys.Need(CountKey)
                .Fault(
                    $"mix adds up to {total} turbines. Remove this key, or make mix a list of types to choose among."
                );
        return study with { Mix = mix, Turbines = new(total, total) };
    }

    private static TurbineCount ReadCount(YamlValue count)
    {
        var min = (int)(count["min"]?.Number() ?? 1);
        var max = (int)count.Need("max").Number();
        return min <= max ? new(min, max) : throw count.Fault("min is above max. Swap them.");
    }

    private static TurbineMix ReadMix(YamlValue mix, StudyTypes types)
    {
        if (!types.AreNamed)
            throw mix.Fault($"it names turbine types, but the study defines none. Add {StudyTypes.Key}.");

        var read = mix.IsMap
            ? Counted(
                mix.Entries.Select(entry => (types.IndexOf(entry.Key, entry.Value.Fault), (int)entry.Value.Number()))
            )
            : new([.. mix.OneOrMany().Select(name => types.IndexOf(name.Text, name.Fault))]);
        if (read.Types.Length == 0 || read.Types.Distinct().Count() < read.Types.Length)
            throw mix.Fault("name at least one type with turbines, and each only once.");
        if (read.Counts?.Sum() > Limits.Turbines)
            throw mix.Fault($"{Limits.Passed("turbines", Limits.Turbines)}. Split the project.");
        return read;
    }

    /// <summary>Without the types that have no turbines.</summary>
    private static TurbineMix Counted(IEnumerable<(int Type, int Count)> all)
    {
        var used = all.Where(entry => entry.Count > 0).ToArray();
        return new([.. used.Select(entry => entry.Type)], [.. used.Select(entry => entry.Count)]);
    }

    /// <summary>A mix counts the built turbines of the types that it names.</summary>
    private static TurbineMix LessBuilt(TurbineMix mix, Layout built, YamlValue given)
    {
        if (mix.Counts is null)
            return mix;
        var toPlace = mix
            .Types.Zip(mix.Counts, (type, count) =>
                (Type: type, Count: count - built.Count(turbine => turbine.Type == type))
            )
            .ToList();
        if (toPlace.Exists(entry => entry.Count < 0) || toPlace.TrueForAll(entry => entry.Count == 0))
            throw given.Fault(
                "it counts the turbines of site.fixed, and has too few of their type or none to add. Ask for more."
            );
        return Counted(toPlace);
    }

    /// <returns>That of its new turbines. Null for the default type alone.</returns>
    private static TurbineMix? MixOfLayout(Study study, TurbineCount? asked, YamlValue keys)
    {
        var layout = study.Layout;
        var counts = study
            .WithoutBuilt(layout?.Turbines ?? [])
            .CountBy(turbine => turbine.Type)
            .OrderBy(type => type.Key)
            .ToArray();
        if (counts.Length <= 1)
            return (counts is [var only] ? only.Key : study.UntypedIndex) is > 0 and var type ? new([type]) : null;

        var total = layout!.Turbines.Count;
        var isOtherCount = asked is not null && (asked.Min != total || asked.Max != total);

        // A revision keeps the turbines' types itself.
        if (keys[Revision.Key] is not null && (isOtherCount || IsRevisedDown(study, keys)))
            return new([.. counts.Select(type => type.Key)]);
        if (isOtherCount)
            throw keys.Need(CountKey)
                .Fault(
                    $"the layout has {total} turbines of several types. "
                        + "For another number, say of which types with mix."
                );
        return new([.. counts.Select(type => type.Key)], [.. counts.Select(type => type.Value)]);
    }

    /// <summary>
    /// As many as fit the grid connection, where nothing else says or types are chosen; else the layout's.
    /// </summary>
    private static TurbineCount? DefaultCount(Study study, TurbineMix? mix, YamlValue keys)
    {
        var isFree = study.Layout is null || mix?.IsChosenBySearch() == true || IsRevisedDown(study, keys);
        if (isFree && CapacityConstraint.LimitKwOf(study) is { } limitKw)
        {
            var smallestKw = (mix ?? TurbineMix.Default).Types.Min(type => study.Types()[type].RatedKw());
            var most = Math.Ceiling(limitKw / smallestKw) + study.BuiltLayout().Count;
            return new(1, (int)Math.Clamp(most, 1, Limits.Turbines));
        }
        return study.Layout?.Turbines.Count is { } count ? new(count, count) : null;
    }

    private static bool IsRevisedDown(Study study, YamlValue keys) =>
        keys[Revision.Key] is not null
        && study.Layout?.Turbines.Sum(turbine => study.Types()[turbine.Type].RatedKw())
            > CapacityConstraint.LimitKwOf(study);

    private static string Describe(TurbineMix mix, StudyTypes types)
    {
        var names = mix.Types.Select(type => types.Types[type].Name);
        if (mix.Counts is not null)
            return string.Join(", ", names.Zip(mix.Counts, (name, count) => $"{count} of {name}"));
        return mix.IsChosenBySearch() ? $"chosen among {string.Join(", ", names)}" : $"all of {names.Single()}";
    }
}
