using WindIslands.Farm.Settings;
using WindIslands.Search.Constraints;
using WindIslands.Search.Problems;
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
    public static ModelConfig WithDefault(ModelConfig algorithm, Study study) =>
        IsLeftToDefault(algorithm, study) && ObstacleByDefault(study, algorithm) is null
            ? algorithm.With(Regions.Key, Math.Min(study.NewTurbines()!.Max / TurbinesPerRegion, MostRegions))
            : algorithm;

    /// <returns>What rules regions out; null if nothing does.</returns>
    public static string? Obstacle(Study study, ModelConfig algorithm) =>
        study switch
        {
            { Objectives.Length: > 1 } => "several objectives, whose front needs many layouts",
            _ when LatticePattern.Of(study) is not null => "a pattern, which moves all turbines at once",
            _ when MemeticAlgorithm.OfBreeding.FirstOrDefault(algorithm.Has) is { } key =>
                $"search.memetic.{key.Key}, which has no effect on regions",
            _ => null,
        };

    /// <summary>The regions of a layout with the most turbines that fit; 1 if whole layouts are bred.</summary>
    /// <param name="note">Why a large farm has none, unless the user said so.</param>
    public static int For(Problem problem, ModelConfig algorithm, out string? note)
    {
        var (study, fitted) = (problem.Study, problem.Counts.Max);
        var regions = Math.Min(
            RegionsOf(algorithm) * fitted / study.NewTurbines()!.Max,
            fitted / FewestTurbinesPerRegion
        );
        var obstacle =
            regions > 1 && problem.Guide is null ? "a wake model whose moves are all scored on the whole farm"
            : IsLeftToDefault(algorithm, study) && fitted >= FewestTurbines ? ObstacleByDefault(study, algorithm)
            : null;
        note = obstacle is null
            ? null
            : $"This large farm is searched as a whole, which is slower than by regions: the study has {obstacle}.";
        return obstacle is null ? Math.Max(1, regions) : 1;
    }

    /// <summary>The settings that an earlier release, which had regions for fewer studies, may have read from the same one.</summary>
    public static SearchSettings[] InEarlierReleases(SearchSettings search)
    {
        if (RegionsOf(search.Algorithm) == 1)
            return [];
        var options = search.Algorithm.Options.Where(option => option.Key != Regions.Key).ToDictionary();
        var whole = search with { Algorithm = search.Algorithm with { Options = options } };
        return search.Islands == 1 ? [whole, whole with { Islands = SearchSettings.Default.Islands }] : [whole];
    }

    private static bool IsLeftToDefault(ModelConfig algorithm, Study study) =>
        algorithm.Name == MemeticAlgorithm.Descriptor.Name
        && !algorithm.Has(Regions)
        && study.NewTurbines()?.Max >= FewestTurbines;

    /// <summary>The best farm of a wide range may well be a small one.</summary>
    private static string? ObstacleByDefault(Study study, ModelConfig algorithm) =>
        Obstacle(study, algorithm)
        ?? (
            study.NewTurbines() is var (fewest, most) && (fewest + most) / 2 < FewestTurbines
                ? $"a range of counts whose middle is under {FewestTurbines}"
                : null
        );
}
