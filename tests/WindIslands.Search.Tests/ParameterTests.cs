using System.Globalization;
using WindIslands.Farm.Settings;
using WindIslands.Search.Algorithms;
using WindIslands.Search.Islands;
using WindIslands.Search.Objectives;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Tests;

public sealed class ParameterTests
{
    private const int Generations = 20;

    /// <summary>
    /// A parameter is tried at its other word, or at half its default. These need another value, or a setting in which
    /// they come into play.
    /// </summary>
    private static readonly Dictionary<string, (object Value, (string, object)[] Setting)> Trials = new()
    {
        ["memetic.offspring"] = (1, []),
        ["memetic.population"] = (2, []),
        ["memetic.regions"] = (2, []),
        ["ga.power_weight"] = (100, []),
        ["ga.cost_weight"] = (0, [("power_weight", 1)]),
        ["spea-es.elite"] = (1, []),
        ["spea-es.clustering"] = ("positions", [("elite", 2)]),
        ["moga.stall_generations"] = (2, [("tolerance", 1)]),
        ["moga.tolerance"] = (1, [("stall_generations", 2)]),
    };

    public static TheoryData<string, string> EveryParameter =>
        [
            .. from algorithm in AlgorithmCatalogue.All.Descriptors
            from parameter in algorithm.Parameters
            select (algorithm.Name, parameter.Key),
        ];

    [Theory]
    [MemberData(nameof(EveryParameter))]
    public void Every_parameter_changes_the_course_of_a_run(string algorithm, string key)
    {
        var parameter = AlgorithmCatalogue.All[algorithm].Parameters.Single(one => one.Key == key);
        var (value, setting) = Trials.TryGetValue($"{algorithm}.{key}", out var trial) ? trial : (Other(parameter), []);
        var study = StudyOf(algorithm, setting);
        var changed = study with { Search = study.Search with { Algorithm = study.Search.Algorithm.With(key, value) } };

        Assert.Null(parameter.Fault(changed.Search.Algorithm.Options[key]));
        Assert.NotEqual(Course(study), Course(changed));
    }

    [Theory]
    [InlineData(1, 19)]
    [InlineData(5, 15)]
    [InlineData(50, 1)]
    public void Each_of_mogas_elites_takes_the_place_of_a_child(int elites, int children)
    {
        var states = States(StudyOf("moga", ("elite_count", elites)));

        Assert.Equal(children, states[1].Evaluations - states[0].Evaluations);
    }

    [Theory]
    [InlineData("repair", false)]
    [InlineData("penalise", true)]
    public void A_penalised_genome_ranks_behind_every_other(string overBudget, bool hasPenalised)
    {
        var founders = States(StudyOf("moga", ("over_budget", overBudget), ("population", 100)))[0].Population;

        var penalised = founders.SkipWhile(one => one.Score.IsFeasible).ToArray();
        Assert.Equal(hasPenalised, penalised.Length > 0);
        Assert.All(penalised, one => Assert.InRange(one.Score.Violation, 1, double.MaxValue));
    }

    /// <summary>A mutant of a random founder all but never equals a founder, so each is scored.</summary>
    [Fact]
    public void A_share_of_mutants_is_an_exact_count()
    {
        var study = StudyOf("ga", ("rates", "shares"), ("crossover", 0), ("mutation", 0.25)) with
        {
            Turbines = new(1, 30),
        };

        var states = States(study);

        Assert.Equal(5, states[1].Evaluations - states[0].Evaluations);
    }

    private static object Other(Parameter parameter)
    {
        if (parameter.Words.Count > 0)
            return parameter.Words[1];
        var half = double.Parse(parameter.Default, CultureInfo.InvariantCulture) / 2;
        return parameter.IsInteger ? Math.Floor(half) : half;
    }

    private static Study StudyOf(string algorithm, params (string Key, object Value)[] setting)
    {
        var small = Runs.Small(algorithm);
        var options = setting.Aggregate(small.Search.Algorithm, (all, one) => all.With(one.Key, one.Value));
        var study = small with { Search = small.Search with { Algorithm = options, Islands = 1 } };
        var ofAnyCount = study with { Turbines = new(6, 12), Cost = ModelConfig.Of("mosetti") };
        return algorithm switch
        {
            "ga" => ofAnyCount with { Turbines = new(6, 30), Objectives = [CostPerEnergyObjective.Instance] },
            "memetic" => study with { Turbines = new(16, 16) },
            "moga" => ofAnyCount with { Objectives = [EnergyObjective.Instance, CostObjective.Instance] },
            _ => study,
        };
    }

    private static List<IslandState> States(Study study)
    {
        List<IslandState> states = [];
        Runs.Archive(study, Generations, watch: islands => states.Add(islands[0]));
        return states;
    }

    /// <summary>What a user would see: the layouts' scores in each generation, and when the run would stop.</summary>
    private static string Course(Study study)
    {
        var scores = States(study)
            .Select(state => $"{state.Stalled} {state.Population.Sum(one => one.Score.EnergyMwh)}");
        return $"{new Evolution(study, seed: 1).StallTime} {string.Join(' ', scores)}";
    }
}
