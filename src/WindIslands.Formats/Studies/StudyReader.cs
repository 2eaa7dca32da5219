using WindIslands.Farm.Costs;
using WindIslands.Farm.Settings;
using WindIslands.Farm.Wakes;
using WindIslands.Formats.Sites;
using WindIslands.Formats.Turbines;
using WindIslands.Formats.Wind;
using WindIslands.Formats.Yaml;
using WindIslands.Search.Algorithms;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Studies;

/// <summary>Turns a study file, a windIO system or a built-in case, with all the files it names, into one resolved study.</summary>
internal static class StudyReader
{
    /// <param name="study">A path, or the name of a built-in case.</param>
    /// <param name="sets">Overrides, each <c>KEY=VALUE</c>. Paths in them are relative to the working folder.</param>
    /// <param name="warn">Told of whatever is doubtful but usable.</param>
    public static Study Read(string study, IReadOnlyList<string> sets, Action<string> warn)
    {
        var file = StudyLayers.Find(study, study);
        var reading = new Reading(warn);
        if (StoredStudyReader.Recognises(file))
            return StoredStudyReader.Read(file, sets, reading);

        var keys = new StudyLayers(reading).Resolve(file, sets);
        var turbine = TurbineReader.Read(keys.Need("turbine"), reading);
        var (site, layout, frame) = SiteReader.Read(keys, turbine.Diameter, reading);
        var resolved = new Study
        {
            Name = keys["name"]?.Text ?? Path.GetFileNameWithoutExtension(file.Name),
            Site = site,
            Turbine = turbine,
            Wake = ReadWake(keys["wake"], turbine, reading),
            Turbines =
                keys["turbines"] is { } count ? ReadCount(count)
                : layout is null ? null
                : new(layout.Positions.Length, layout.Positions.Length),
            Layout = layout,
            Objectives = ReadObjectives(keys, reading),
            Cost = keys["cost"] is { } cost
                ? ReadChoice("cost", cost.Need("model").Text, cost, CostModels.All, reading)
                : null,
            Budget = ReadBudget(keys, reading),
            Search = ReadSearch(keys["search"], reading),
            Frame = frame,
            Wind = WindReader.Read(keys.Need("wind"), turbine.HubHeight, reading),
        };
        CheckCosts(keys, resolved);
        foreach (var (key, note) in keys["assumptions"]?.Entries ?? new Dictionary<string, Node>())
            reading.Assume(key, note.Text);
        return resolved with { Assumptions = reading.Assumptions };
    }

    private static ModelConfig ReadWake(Node? wake, Farm.Turbines.Turbine turbine, Reading reading)
    {
        var choice = ReadChoice(
            "wake",
            wake?.Need("model").Text ?? "jensen",
            wake,
            WakeModels.All,
            reading,
            except: "k"
        );
        try
        {
            reading.Assume("wake.k", $"{WakeModels.Create(choice, turbine).Expansion}");
        }
        catch (InputException fault) when (wake is not null)
        {
            throw new InputException($"{wake.Place with { Key = "" }}: {fault.Message}", fault);
        }
        reading.Assume(
            "wake.superposition",
            "root of the sum of squares, on flat terrain without blockage or added turbulence"
        );
        return choice;
    }

    private static ModelConfig ReadChoice<T>(
        string key,
        string name,
        Node? options,
        Catalogue<T> catalogue,
        Reading reading,
        string? except = null
    )
    {
        var parameters = catalogue[name].Parameters;
        var choice = new ModelConfig(
            name,
            parameters
                .Where(each => options?[each.Key] is not null)
                .ToDictionary(each => each.Key, each => options![each.Key]!.Text)
        );
        reading.Assume(key.StartsWith("search", StringComparison.Ordinal) ? "search.algorithm" : $"{key}.model", name);
        foreach (
            var parameter in parameters.Where(parameter =>
                parameter.Key != except && choice.Word(parameter) is not null
            )
        )
            reading.Assume($"{key}.{parameter.Key}", choice.Word(parameter)!);
        return choice;
    }

    private static TurbineCount ReadCount(Node count) =>
        ((int)(count["min"]?.Number() ?? 1), (int)count.Need("max").Number()) is var (min, max) && min <= max
            ? new(min, max)
            : throw count.Fault("min is above max. Swap them.");

    private static Objective[] ReadObjectives(Node keys, Reading reading)
    {
        string[] names = keys["objectives"] is { } given
            ? [.. given.OneOrMany().Select(name => name.Text)]
            : ["energy"];
        if (names.Length == 0 || names.Distinct().Count() < names.Length)
            throw keys.Need("objectives").Fault("list at least one objective, and each only once.");
        reading.Assume("objectives", string.Join(", ", names));
        return Array.ConvertAll(names, name =>
            Enum.GetValues<Objective>().First(objective => StudyKeys.ObjectiveName(objective) == name)
        );
    }

    /// <summary>The budget may stand in <c>cost</c> or beside it. Over a base's, the later one holds.</summary>
    private static double? ReadBudget(Node keys, Reading reading)
    {
        var (inside, beside) = (keys.At("cost.budget"), keys["budget"]);
        if (inside is not null && beside is not null && inside.Place.File == beside.Place.File)
            throw beside.Fault("cost.budget is given too. Keep one.");
        var budget = inside?.Place.File.Name == "--set" ? inside : beside ?? inside;
        if (budget is not null)
            reading.Assume("cost.budget", budget.Text);
        return budget?.Number();
    }

    private static SearchSettings ReadSearch(Node? search, Reading reading)
    {
        var usual = SearchSettings.Default;
        var name = search?["algorithm"]?.Text ?? usual.Algorithm.Name;
        var settings = new SearchSettings(
            ReadChoice($"search.{name}", name, search?[name], AlgorithmCatalogue.All, reading),
            (int)(search?["islands"]?.Number() ?? usual.Islands),
            new(
                search?.At("migration.direction") is { } way
                    ? Enum.Parse<MigrationDirection>(way.Text, ignoreCase: true)
                    : usual.Migration.Direction,
                search?.At("migration.fraction")?.Number() ?? usual.Migration.Fraction,
                (int)(search?.At("migration.interval")?.Number() ?? usual.Migration.Interval)
            )
        );
        var (direction, fraction, interval) = settings.Migration;
        reading.Assume("search.islands", $"{settings.Islands}");
        reading.Assume(
            "search.migration",
            $"{direction.ToString().ToLowerInvariant()}, fraction {fraction}, every {interval} generations"
        );
        return settings;
    }

    private static void CheckCosts(Node keys, Study study)
    {
        var needsCost = study.Objectives.Any(objective => objective is Objective.Cost or Objective.CostPerEnergy);
        var budget = keys["budget"] ?? keys.At("cost.budget");
        if (study.Cost is null)
        {
            if ((needsCost ? keys["objectives"] : budget) is { } asker)
                throw asker.Fault(
                    "it needs a cost, but the study has no cost model. Add one, such as cost: {model: mosetti}."
                );
            return;
        }

        var cost = CostModels.Create(study.Cost);
        if (needsCost && cost(1, 1) == 0)
            throw keys.Need("cost")
                .Fault("every layout costs nothing, so cost cannot be an objective. Set cost.per_turbine.");
        if (study.Budget < cost(1, 0))
            throw budget!.Fault(
                $"{study.Budget:#,0.##} is less than the {cost(1, 0):#,0.##} that one turbine costs. Raise it."
            );
    }
}
