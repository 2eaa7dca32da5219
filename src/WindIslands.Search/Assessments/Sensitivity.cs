using WindIslands.Farm.Energy;
using WindIslands.Farm.Settings;
using WindIslands.Farm.Sites;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Assessments;

/// <summary>A layout, and the user's own where that is another, scored under assumptions that the search never saw.</summary>
internal sealed record Rescoring(string WakeModel, double RoseTurnDegrees, double AepMwh, double? StartingMwh)
{
    public double? Gain => StartingMwh > 0 ? AepMwh / StartingMwh - 1 : null;
}

/// <summary>An optimiser exploits its model. These figures show by how much.</summary>
internal static class Sensitivity
{
    private static readonly double[] Turns = [-5, -2, 2, 5];

    /// <summary>The assessment with its rescorings: under the other wake model at its defaults, then with the rose turned.</summary>
    public static Assessment Rescored(this Assessment assessment, Study study)
    {
        var other = ModelConfig.Of(study.Wake.Name == "jensen" ? "gaussian" : "jensen");
        (ModelConfig Wake, double Turn)[] trials = [(other, 0), .. Turns.Select(turn => (study.Wake, turn))];
        Point[][] layouts = assessment.StartingMwh is null
            ? [assessment.Layout]
            : [assessment.Layout, study.Layout!.Positions];
        var energies = new double?[trials.Length, 2];
        Parallel.For(0, trials.Length * layouts.Length, job =>
        {
            var (trial, layout) = Math.DivRem(job, layouts.Length);
            var model = new EnergyModel(
                study.Turbine,
                study.Wind.Turned(trials[trial].Turn),
                trials[trial].Wake,
                study.Site.Neighbours
            );
            energies[trial, layout] = model.Aep(layouts[layout]).NetMwh;
        });
        return assessment with
        {
            Rescorings =
            [
                .. trials.Select(
                    (trial, i) => new Rescoring(trial.Wake.Name, trial.Turn, energies[i, 0]!.Value, energies[i, 1])
                ),
            ],
        };
    }
}
