using WindIslands.Farm.Turbines;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Yaml;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Turbines;

/// <summary>A study's turbine types, from its keys <c>turbine</c> and <c>turbine_types</c>.</summary>
/// <param name="Types">The default type first.</param>
/// <param name="AreNamed">Whether the study has <c>turbine_types</c>, without which no type can be named.</param>
internal sealed record TypeRoster(TurbineType[] Types, bool AreNamed)
{
    public const string Key = "turbine_types";

    public TurbineType Default => Types[0];

    public bool HasSeveral => Types.Length > 1;

    public static TypeRoster Of(Study study) => new(study.Types(), AreNamed: study.OtherTypes is not null);

    public static TypeRoster Read(YamlValue keys, double? density, Reading reading)
    {
        if (keys[Key] is not { Entries.Count: > 0 } named)
            return new([TurbineReader.Read("turbine", keys.Need("turbine"), density, reading)], AreNamed: false);
        if (named.Entries.Count > Limits.TurbineTypes)
            throw named.Fault($"{Limits.Passed("types", Limits.TurbineTypes)}. Keep those that are used.");

        List<TurbineType> types = keys["turbine"] is { } turbine
            ? [TurbineReader.Read("turbine", turbine, density, reading)]
            : [];
        foreach (var (name, settings) in named.Entries)
        {
            if (types.Exists(type => AreAlike(type.Name, name)))
                throw settings.Fault($"two types are called '{name}'. Rename this one, or set turbine.name.");
            var withName = settings.With("name", YamlValue.Scalar(settings.Place, name));
            types.Add(TurbineReader.Read($"{Key}.{name}", withName, density, reading));
        }
        return new([.. types], AreNamed: true);
    }

    /// <param name="fault">For a name that no type has.</param>
    public int IndexOf(string name, FaultFactory fault)
    {
        var index = Array.FindIndex(Types, type => AreAlike(type.Name, name));
        if (index >= 0)
            return index;
        var defined = MessageText.Quoted(Types.Select(type => type.Name));
        throw fault(
            $"the turbine type '{MessageText.Shorten(name)}' is not defined. The study has {defined}: "
                + $"use one of them, or add it under {Key}."
        );
    }

    private static bool AreAlike(string name, string other) =>
        name.Trim().Equals(other.Trim(), StringComparison.OrdinalIgnoreCase);
}
