using WindIslands.Farm.Settings;
using WindIslands.Farm.Wind;
using WindIslands.Formats.Coordinates;
using WindIslands.Formats.Topics;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Results.WindIo;

/// <summary>What windIO cannot say about a study, in words.</summary>
internal static class WindIoOmissions
{
    public static string[] Of(Study study) =>
        [
            .. OfWake(study.Wake),
            .. OfTurbine(study),
            .. OfWind(study),
            .. OfSite(study),
            .. Topic.All.SelectMany(topic => topic.BeyondWindIo(study)),
            .. study.Cost is null ? Array.Empty<string>() : ["the cost model"],
        ];

    private static IEnumerable<string> OfWake(ModelConfig wake)
    {
        if (!AnalysisBlock.CanExpress(wake))
            yield return $"the {wake.Name} wake model, so its energy will differ";
        foreach (var (key, value) in wake.Options.Where(option => IsBeyondWindIo(option.Key, option.Value)))
            yield return $"wake.{key}: {value}, so its energy will differ";
    }

    private static bool IsBeyondWindIo(string option, string value) =>
        option switch
        {
            "max_distance" => true,
            "initial_radius" => value == "expanded",
            "cutoff" => value == "true",
            "A" => value != "0.04",
            _ => false,
        };

    private static IEnumerable<string> OfTurbine(Study study)
    {
        if (study.Wake.Options.ContainsKey("roughness") && study.Types().DistinctBy(type => type.HubHeight).Count() > 1)
            yield return "a wake growth for each hub height, so its energy will differ";
        if (study.Types().Any(type => !CurveForms.IsTable(type.Power) && !CurveForms.IsRated(type.Power)))
            yield return $"the power curve's formula, which is tabulated every {CurveForms.TableStep} m/s instead";
    }

    private static IEnumerable<string> OfWind(Study study)
    {
        if (study.Resource is { } large && !ResourceBlock.CanHold(large.Map))
            yield return "a wind resource of this size: its mean stands in, so its energy will differ";
        else if (study.Resource is { Spreading: not Spreading.Nearest })
            yield return "wind.interpolation, so its energy will differ";
        if (study.Rose is not null && study.Shear is not null)
            yield return "each hub height's own rose, so its energy will differ slightly";
    }

    private static IEnumerable<string> OfSite(Study study)
    {
        if (study.Frame.Scale is { } scale && (scale.Xx, scale.Xy) != (CrsParser.Of(study.Frame).Unit, 0))
            yield return "distances on the ground, which its map stretches, so its energy may differ";
        if (study.Site.Boundary.Length == 0)
            yield return "that the study has no boundary: a circle round the layout stands in";

        if (study.Site.SpacingDiameters is { } diameters)
            yield return $"the spacing of {diameters:0.###}D for each rotor: that of the default type stands in";
        if (study.Types().Any(type => !ReferenceEquals(study.Site.For(type), study.Site)))
            yield return "setbacks for each rotor: those of the default type stand in";
        if (study.Site.Ellipse is not null)
            yield return "the elliptical spacing: the distance across it stands in";
        if (study.Built is not null)
            yield return "which turbines are built";
        if (BathymetryBlock.IsThinned(study))
            yield return "depths on so fine a grid: a coarser one stands in";
        if (study.Site.MaxDepth is not null)
            yield return "max_depth";
        foreach (var constraint in study.Constraints ?? [])
            yield return constraint.Name;
        if (study.Site.Grid is not null)
            yield return "the grid";
    }
}
