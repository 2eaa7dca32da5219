using WindIslands.Farm.Sites;
using WindIslands.Farm.Turbines;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Surfaces;
using WindIslands.Formats.Turbines;
using WindIslands.Formats.Yaml;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Studies;

/// <summary>Checks each foundation's prices at the depths in which the turbines that have it may stand.</summary>
internal sealed class FoundationCheck(Study study, YamlValue keys, Reading reading)
{
    /// <summary>Depths are held in single precision, where one at the table's end may lie a hair beyond it.</summary>
    private const int DepthDecimals = 2;

    public void Run()
    {
        foreach (var types in study.FarmTypes().GroupBy(type => study.FoundationOf(study.Types()[type])))
        {
            if (types.Key is { } cost && SourceOf(cost) is var (owner, settings))
                Check(
                    cost,
                    [.. DepthsOfTurbines([.. types])],
                    $"{owner}.{FoundationReader.Key}",
                    settings.Need(FoundationReader.Key)
                );
        }
    }

    /// <summary>A type that is made for a layout's hub height has no key, but shares the foundation of one that has.</summary>
    private (string Key, YamlValue Settings) SourceOf(FoundationCost cost)
    {
        if (cost == study.Foundation)
            return ("cost", keys.Need("cost"));
        var named = study
            .Types()
            .FirstOrDefault(type => type.Foundation == cost && keys[StudyTypes.Key]?[type.Name] is not null);
        return named is null
            ? ("turbine", keys.Need("turbine"))
            : ($"{StudyTypes.Key}.{named.Name}", keys.Need(StudyTypes.Key).Need(named.Name));
    }

    private void Check(FoundationCost cost, double[] depths, string key, YamlValue settings)
    {
        var cheapest = depths.DefaultIfEmpty().MinBy(cost.At);
        if (cost.At(cheapest) < 0 && (depths.Length > 0 || !cost.VariesWithDepth()))
            reading.Refuse(
                settings.Fault(
                    $"a foundation in {cheapest:0.#} m of water would cost {study.Money().Sum(cost.At(cheapest))}. "
                        + "Check the coefficients: the constant comes first, and depths are positive."
                )
            );
        if (cost.Depths is not [var first, .., var last] || depths.Length == 0)
            return;
        var (least, most) = (Math.Round(depths.Min(), DepthDecimals), Math.Round(depths.Max(), DepthDecimals));
        if (least >= first && most <= last)
            return;
        double[] covering =
        [
            .. cost.Depths.Union([Math.Min(first, Math.Floor(least)), Math.Max(last, Math.Ceiling(most))]).Order(),
        ];
        reading.Refuse(
            settings
                .Fault(
                    $"it covers {first} to {last} m, and the site is {(least < most ? $"{least} to " : "")}{most} m deep. "
                        + $"Give the prices at those depths{(most > last ? ", or set site.max_depth" : "")}."
                )
                .SettledBy(
                    key,
                    $"{{depth: [{string.Join(", ", covering)}], value: [{string.Join(", ", covering.Select(cost.At))}]}}"
                )
        );
    }

    /// <summary>Wherever the rules allow one of these types, and of their built turbines.</summary>
    private IEnumerable<double> DepthsOfTurbines(int[] types)
    {
        if (study.Site.Depth is not { } grid)
            return [];
        var distances = new SiteDistances(study.Site);
        var open = DepthReader
            .PlacesOnSite(study)
            .Where(place =>
                !(grid.At(place) > study.Site.MaxDepth)
                && distances.InsideExclusions(place).All(exclusion => exclusion.Metres <= 0)
            );
        var built = study
            .BuiltLayout()
            .Where(turbine => types.Contains(turbine.Type))
            .Select(turbine => turbine.Position);
        var unbuilt = study.WithoutBuilt(study.Layout?.Turbines ?? []).Select(turbine => turbine.Type);
        var areFree = types.Intersect(study.PlacedMix().Types.Concat(unbuilt)).Any();
        return (areFree ? open.Concat(built) : built).Select(grid.At).Where(double.IsFinite);
    }
}
