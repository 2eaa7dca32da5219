using WindIslands.Farm.Settings;
using WindIslands.Formats.Schema;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Yaml;
using WindIslands.Search.Algorithms;
using WindIslands.Search.Algorithms.Memetic;
using WindIslands.Search.Studies;
using static WindIslands.Formats.Schema.SchemaKey;

namespace WindIslands.Formats.Studies;

internal static class SearchReader
{
    private const int LongestInterval = 1_000_000;

    private static SearchSettings Defaults => SearchSettings.Default;

    public static MapSchema Schema()
    {
        var algorithms = AlgorithmCatalogue.All.Descriptors;
        var parametersOfEach = algorithms.Select(each => new SchemaKey(
            each.Name,
            each.Description,
            new MapSchema([.. each.Parameters.Select(Of)])
        ));
        return new([
            OneOf("algorithm", algorithms.Select(each => each.Name), "The algorithm that every island runs."),
            new(
                "islands",
                "Subpopulations, or a schedule such as 8,24@400: eight, and 24 from generation 400. By default eight, "
                    + "or under a time limit one for every core if that is more. "
                    + "One where a large farm is searched by regions.",
                new IslandsSchema()
            ),
            new("migration", "How islands exchange layouts on their ring.", MigrationSchema()),
            .. parametersOfEach,
        ]);
    }

    public static Study AddTo(Study study, YamlValue? search, Reading reading)
    {
        var algorithm = ReadAlgorithm(study, search, reading);

        // Regions put all of a node's cores to work on one layout, which does more than several layouts would.
        var defaultIslands = RegionalSettings.RegionsOf(algorithm) > 1 ? 1 : Defaults.Islands;
        var stated = search?["islands"];
        var islands = stated is null ? new(defaultIslands) : IslandsSchema.Read(stated);
        reading.Assume(SearchSettings.IslandsKey, $"{islands}");
        var settings = new SearchSettings(algorithm, islands.First, ReadMigration(search?["migration"], reading))
        {
            MayFollowCores = stated is null && defaultIslands > 1,
        };
        return study with { Search = settings.With(islands) };
    }

    private static MapSchema MigrationSchema() =>
        new(
            OneOf("direction", ["forward", "both", "none"], "To the next island, to both neighbours, or not at all."),
            Of(
                Parameter.Real(
                    "fraction",
                    Defaults.Migration.Fraction,
                    minimum: 0,
                    maximum: 1,
                    "The share of a population that is sent."
                )
            ),
            Count("interval", LongestInterval, "Generations between migrations.", Defaults.Migration.Interval)
        );

    private static ModelConfig ReadAlgorithm(Study study, YamlValue? search, Reading reading)
    {
        var name = search?["algorithm"]?.Text ?? Defaults.Algorithm.Name;
        var written = ModelReader.Read(AlgorithmCatalogue.All[name], search?[name]);
        if (RegionalSettings.RegionsOf(written) > 1 && RegionalSettings.Obstacle(study, written) is { } obstacle)
        {
            throw search!
                .Need(name)
                .Need(RegionalSettings.Regions.Key)
                .Fault($"the study cannot be searched by regions, since it has {obstacle}. Remove this key.");
        }
        var algorithm = RegionalSettings.WithDefault(written, study);
        reading.Assume("search.algorithm", name);
        ModelReader.NoteParameters($"search.{name}", AlgorithmCatalogue.All[name].Parameters, algorithm, reading);
        return algorithm;
    }

    private static MigrationSettings ReadMigration(YamlValue? migration, Reading reading)
    {
        var (direction, fraction, interval) = Defaults.Migration;
        if (migration?["direction"] is { } named)
            direction = Enum.Parse<MigrationDirection>(named.Text, ignoreCase: true);
        fraction = migration?["fraction"]?.Number() ?? fraction;
        interval = (int)(migration?["interval"]?.Number() ?? interval);

        var way = direction.ToString().ToLowerInvariant();
        reading.Assume("search.migration", $"{way}, fraction {fraction}, every {interval} generations");
        return new(direction, fraction, interval);
    }
}
