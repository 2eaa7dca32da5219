using WindIslands.Farm.Settings;
using WindIslands.Search.Constraints;
using WindIslands.Search.Objectives;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Algorithms.Memetic;

/// <summary>Which studies are searched by regions, and by how many.</summary>
internal static class RegionalSettings
{
    /// <summary>Smaller regions are no better, since their seams hold too many turbines still.</summary>
    public const int TurbinesPerRegion = 32;

    public const int FewestTurbinesPerRegion = 8;

    /// <summary>Below this, breeding whole layouts does as well.</summary>
    private const int FewestTurbines = 150;

    private const int MostRegions = 256;

    public static Parameter Regions { get; } =
        Parameter.Whole(
            "regions",
            byDefault: null,
            minimum: 1,
            maximum: MostRegions,
            "Parts of one layout that an island anneals at once, and so the cores it can use; 1 breeds whole layouts. "
                + $"Default: one for every {TurbinesPerRegion} turbines, from {FewestTurbines} turbines on."
        );

    public static int RegionsOf(ModelConfig algorithm) => algorithm.Has(Regions) ? algorithm.Integer(Regions) : 1;

    /// <summary>The algorithm with regions if they suit and the user has not said how to search.</summary>
    public static ModelConfig WithDefault(ModelConfig algorithm, Study study)
    {
        var turbines = study.NewTurbines()?.Max ?? 0;
        var isUntouched = algorithm.Name == MemeticAlgorithm.Descriptor.Name && algorithm.Options.Count == 0;
        return isUntouched && turbines >= FewestTurbines && Obstacle(study) is null
            ? algorithm.With(Regions.Key, Math.Min(turbines / TurbinesPerRegion, MostRegions))
            : algorithm;
    }

    /// <returns>What ties a study's turbines together across regions; null if nothing does.</returns>
    public static string? Obstacle(Study study) =>
        study switch
        {
            { Objectives: not [EnergyObjective] } => "an objective other than energy",
            _ when study.NewTurbines()?.Choices() > 1 => "a range of turbine counts",
            _ when study.Mix?.IsChosenBySearch() == true => "a choice among turbine types",
            _ when study.Budget is not null || ConstraintCatalogue.For(study).HasAnyOf(Scope.Layout) =>
                "a rule on the whole farm, such as noise limits, a pattern, a budget or a limit on capacity",
            _ => null,
        };

    /// <summary>The settings that release 1.0.0, which had no regions, may have read from the same study.</summary>
    public static SearchSettings[] InVersion1(SearchSettings search)
    {
        if (RegionsOf(search.Algorithm) == 1)
            return [];
        var whole = search with { Algorithm = SearchSettings.Default.Algorithm };
        return search.Islands == 1 ? [whole, whole with { Islands = SearchSettings.Default.Islands }] : [whole];
    }
}
