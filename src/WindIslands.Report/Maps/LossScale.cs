using WindIslands.Formats.Results;
using WindIslands.Report.Markup;

namespace WindIslands.Report.Maps;

/// <summary>Colours turbines by their wake loss, on one scale for all the layouts of a result.</summary>
internal sealed class LossScale
{
    /// <summary>Keeps differences that do not matter from spreading over the whole ramp.</summary>
    private const double LeastSpan = 0.001;

    public LossScale(StoredResult result)
    {
        var turbines = result.Front.SelectMany(member => member.Turbines).Concat(result.Headline.PerTurbine);
        double[] losses = [.. turbines.Select(turbine => turbine.WakeLoss)];
        Least = losses.Min();
        Span = Math.Max(LeastSpan, losses.Max() - Least);
    }

    public double Least { get; }

    public double Span { get; }

    public string CssClassOf(TurbineEntry turbine)
    {
        var step = (int)((turbine.WakeLoss - Least) / Span * ColourRamp.Steps);
        return ColourRamp.CssClass(Math.Min(ColourRamp.Steps - 1, step));
    }

    public Html Key() => $"<span>Wake loss {Least:0.0%} {ColourRamp.Swatches()} {Least + Span:0.0%}</span>";
}
