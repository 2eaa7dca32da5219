using WindIslands.Farm.Settings;
using WindIslands.Farm.Wakes.Models;
using WindIslands.Search.Evaluations;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Assessments;

/// <summary>An optimiser exploits its model. These figures show by how much.</summary>
internal static class Sensitivity
{
    private static readonly double[] TurnsInDegrees = [-5, -2, 2, 5];

    /// <summary>Adds the rescorings: under other wake models at their defaults, then with the rose turned.</summary>
    public static Assessment Rescored(this Assessment assessment)
    {
        var study = assessment.Study;
        var underOthers = OtherWakeModels(study)
            .Select(name => (WakeModels.Suited(ModelConfig.Of(name), study.Site.Setting), 0.0));
        (ModelConfig Wake, double Turn)[] trials =
        [
            .. underOthers,
            .. TurnsInDegrees.Select(turn => (study.Wake, turn)),
        ];
        var starting = assessment.Gain is null
            ? null
            : assessment.Starting
                ?? new EvaluatedLayout(assessment.Models, study.Layout!, EvaluatedLayout.UserTolerance);
        var wind = study.WindResource();

        var rescorings = new Rescoring[trials.Length];
        Parallel.For(0, trials.Length, i => rescorings[i] = Rescore(trials[i].Wake, trials[i].Turn));
        return assessment with { Rescorings = rescorings };

        Rescoring Rescore(ModelConfig wake, double turn)
        {
            var models = new FarmModels(study, wind.Turned(turn), wake);
            var (found, own) = (assessment.Under(models), starting?.Under(models));
            return new(wake.Name, turn, found.Aep.NetMwh, own?.Aep.NetMwh)
            {
                NetMwh = assessment.HasNetYield ? found.NetMwh : null,
                StartingNetMwh = assessment.HasNetYield ? own?.NetMwh : null,
            };
        }
    }

    private static IEnumerable<string> OtherWakeModels(Study study)
    {
        var classic = study.Wake.Name == Jensen.Descriptor.Name ? Gaussian.Descriptor : Jensen.Descriptor;
        ModelDescriptor<WakeFactory>[] models = study.Turbulence is null
            ? [classic]
            : [classic, TurbOPark.Descriptor, Niayifar.Descriptor, Park2.Descriptor];
        return models.Select(model => model.Name).Where(name => name != study.Wake.Name);
    }
}

/// <summary>A layout scored under assumptions that the search never saw.</summary>
/// <param name="StartingMwh">The energy of the user's own layout under them, where that is another.</param>
internal sealed record Rescoring(string WakeModel, double RoseTurnDegrees, double AepMwh, double? StartingMwh)
{
    /// <summary>After all losses, where the study has more than wakes.</summary>
    public double? NetMwh { get; init; }

    public double? StartingNetMwh { get; init; }

    public double? Gain => StartingMwh > 0 ? (NetMwh / StartingNetMwh ?? AepMwh / StartingMwh) - 1 : null;
}
