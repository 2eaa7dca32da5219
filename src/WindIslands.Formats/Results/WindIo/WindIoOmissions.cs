using WindIslands.Farm.Settings;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Results.WindIo;

/// <summary>What windIO cannot say about a study, in words.</summary>
internal static class WindIoOmissions
{
    /// <summary>What a study gets when it is read from a windIO file that gives no spacing.</summary>
    private const double DefaultSpacingDiameters = 2;

    public static string[] Of(Study study) =>
        [.. OfWake(study.Wake), .. OfTurbine(study), .. OfSite(study), .. OfCost(study)];

    private static IEnumerable<string> OfWake(ModelConfig wake)
    {
        if (!AnalysisBlock.CanExpress(wake))
            yield return $"the {wake.Name} wake model, so its energy will differ";
        foreach (var (key, value) in wake.Options)
        {
            if ((key, value) is ("max_distance", _) or ("initial_radius", "expanded"))
                yield return $"wake.{key}: {value}, so its energy will differ";
        }
    }

    private static IEnumerable<string> OfTurbine(Study study)
    {
        var power = study.Turbine.Power;
        if (!CurveForms.IsTable(power) && !CurveForms.IsRated(power))
            yield return $"the power curve's formula, which is tabulated every {CurveForms.TableStep} m/s instead";
    }

    private static IEnumerable<string> OfSite(Study study)
    {
        if (study.Site.Boundary.Length == 0)
            yield return "that the study has no boundary: a circle round the layout stands in";

        // The schema has a minimum_spacing, but any value matches both of its exclusive forms, so none validates.
        if (study.Site.Spacing != DefaultSpacingDiameters * study.Turbine.Diameter)
            yield return $"the spacing of {study.Site.Spacing:0.###} m";
        if (study.Site.Grid is not null)
            yield return "the grid";
    }

    private static string[] OfCost(Study study) => study.Cost is null ? [] : ["the cost model"];
}
