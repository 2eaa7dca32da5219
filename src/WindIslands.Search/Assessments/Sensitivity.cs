using WindIslands.Farm.Settings;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Assessments;

/// <summary>An optimiser exploits its model. These figures show by how much.</summary>
internal static class Sensitivity
{
    private static readonly double[] TurnsInDegrees = [-5, -2, 2, 5];

    /// <summary>Adds the rescorings: under another wake model at its defaults, then with the rose turned.</summary>
    public static Assessment Rescored(this Assessment assessment, Study study)
    {
        var otherWake = ModelConfig.Of(study.Wake.Name == "jensen" ? "gaussian" : "jensen");
        (ModelConfig Wake, double Turn)[] trials =
        [
            (otherWake, 0),
            .. TurnsInDegrees.Select(turn => (study.Wake, turn)),
        ];
        var starting = assessment.StartingMwh is null ? null : study.Layout?.Turbines;
        var wind = study.WindResource();

        var rescorings = new Rescoring[trials.Length];
        Parallel.For(0, trials.Length, i => rescorings[i] = Rescore(trials[i].Wake, trials[i].Turn));
        return assessment with { Rescorings = rescorings };

        Rescoring Rescore(ModelConfig wake, double turn)
        {
            var model = study.EnergyModel(wind.Turned(turn), wake);
            double? startingMwh = starting is null ? null : model.Aep(starting).NetMwh;
            return new(wake.Name, turn, model.Aep(assessment.Layout).NetMwh, startingMwh);
        }
    }
}
