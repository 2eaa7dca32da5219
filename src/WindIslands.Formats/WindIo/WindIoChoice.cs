using WindIslands.Formats.Sources;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.WindIo;

/// <summary>Chooses among a windIO file's farms and layouts by a source's <c>where</c>, by name or by number.</summary>
internal static class WindIoChoice
{
    public const string FarmKey = "farm";
    public const string LayoutKey = "layout";

    /// <summary>Whether the file itself says that a farm is a neighbour, as the product's own files do.</summary>
    public static bool IsNeighbour(YamlValue farm) =>
        farm.At("name")?.Text.StartsWith("neighbo", StringComparison.OrdinalIgnoreCase) == true;

    /// <summary>The farms that may be meant, of which there is at least one.</summary>
    public static YamlValue[] PossibleFarms(Source source)
    {
        var farms = WindIoFile.Farms(source);
        if (Named(source, FarmKey, LabelledFarms(source)) is { } named)
            return named;
        YamlValue[] fitting = [.. farms.Where(farm => IsNeighbour(farm) == IsOfNeighbours(source))];
        return fitting is [] ? [.. farms] : fitting;
    }

    /// <summary>Refuses several of which none is chosen, and goes on with the likeliest.</summary>
    public static YamlValue[] Farms(Source source)
    {
        var farms = PossibleFarms(source);
        var isClear = farms is [_] || (IsOfNeighbours(source) && farms.All(IsNeighbour));
        if (isClear || source.Settings.At($"where.{FarmKey}") is not null)
            return farms;
        var others = $"[{string.Join(", ", Enumerable.Range(2, farms.Length - 1))}]";
        Refuse(source, FarmKey, LabelledFarms(source), example: IsOfNeighbours(source) ? others : "1");
        return IsOfNeighbours(source) ? farms[1..] : farms[..1];
    }

    /// <summary>Likewise. A farm's layouts are alternatives, so only one can be meant.</summary>
    public static YamlValue Layout(Source source, YamlValue farm)
    {
        var layouts = WindIoFile.Layouts(farm);
        if (layouts.Count == 0)
            throw farm.Fault("it has no layouts. Add one.");
        var keys = farm["layouts"] is { IsMap: true } map && map["coordinates"] is null ? map.Entries.Keys : [];
        var all = layouts.Select((each, i) => new Labelled(each, i + 1, keys.ElementAtOrDefault(i))).ToArray();
        if ((Named(source, LayoutKey, all) ?? [.. layouts]) is [var only])
            return only;
        Refuse(source, LayoutKey, all, example: "1");
        return layouts[0];
    }

    private static bool IsOfNeighbours(Source source) =>
        source.Key.StartsWith("site.neighbours", StringComparison.Ordinal);

    private static Labelled[] LabelledFarms(Source source) =>
        [.. WindIoFile.Farms(source).Select((farm, index) => new Labelled(farm, index + 1, Key: null))];

    /// <returns>Null where the study names none.</returns>
    private static YamlValue[]? Named(Source source, string key, Labelled[] all)
    {
        if (source.Settings.At($"where.{key}") is not { } values)
            return null;
        var condition = new Condition(key, values);
        source.Assume("where", condition.ToString());
        var byName = Array.FindAll(all, each => each.Name is { } name && condition.IsMetBy(name));
        var kept = byName is [] ? Array.FindAll(all, each => condition.IsMetBy($"{each.Number}")) : byName;
        return kept is []
            ? throw condition.NothingKept(source.File, all.Select(each => each.Name ?? $"{each.Number}"))
            : Array.ConvertAll(kept, each => each.Part);
    }

    private static void Refuse(Source source, string key, Labelled[] all, string example) =>
        source.Refuse(
            $"it has {all.Length} {key}s: {MessageText.Quoted(all.Select(each => each.Name ?? $"{each.Number}"))}. "
                + $"Choose by name or number with {source.Key}.where.{key}.",
            "where",
            $"{{{key}: {example}}}"
        );

    /// <param name="Key">Its key in a map, as windIO 1 names its layouts.</param>
    private sealed record Labelled(YamlValue Part, int Number, string? Key)
    {
        public string? Name => Key ?? Part.At("name")?.Text;
    }
}
