using WindIslands.Formats.Sources;
using WindIslands.Formats.Tables;

namespace WindIslands.Formats.Turbines;

/// <summary>
/// Finds what the numbers in a table's column of power are: watts, kilowatts, shares of the rating or Cp.
/// </summary>
internal sealed class PowerScale(Source source, Heading column, double diameter)
{
    /// <summary>Above rated speed Cp falls as the cube of the speed, to well below this share of its peak.</summary>
    private const double CpTail = 1.0 / 3;

    /// <summary>The peak of a curve in shares of the rating.</summary>
    private static readonly ValueRange NormalisedPeak = new(0.97, 1.03);

    /// <summary>By the study or the header.</summary>
    private readonly string? _unit = source.Settings["unit"]?.Text ?? column.Unit ?? Units.Spelled(column.Name);

    /// <summary>Older tables for FLORIS head their Cp as power.</summary>
    public bool IsOfCp(List<CurvePoint> points)
    {
        var producing = points.FindAll(point => point.Value > 0);
        if (_unit is not null || producing.Count == 0)
            return false;
        var peak = producing.Max(point => point.Value);
        return peak <= TurbineCheck.BetzLimit && producing.MaxBy(point => point.Speed).Value < CpTail * peak;
    }

    /// <summary>By the unit that is named, else by the rating, else by the unit that suits the rotor.</summary>
    public double KilowattsPerUnit(double peak)
    {
        var ratedKw = source.Settings["rated_kw"]?.Number();
        var looksNormalised = _unit is null && NormalisedPeak.Contains(peak);
        var isHeadedSo = _unit == "%" || (_unit is null && column.IsDimensionless && peak <= NormalisedPeak.Maximum);
        if (isHeadedSo || (looksNormalised && ratedKw is not null))
        {
            if (ratedKw is null)
                throw source.File.Fault(
                    $"'{column.Text}' is normalised to the rated power. Give that as {source.Key}.rated_kw."
                );
            source.Assume("unit", $"shares of the rated {ratedKw} kW");
            return ratedKw.Value;
        }

        var unit = _unit ?? Units.Power.Keys.FirstOrDefault(SuitsRotor);
        var ifNormalised = looksNormalised ? $" If it is normalised, give {source.Key}.rated_kw." : "";
        if (unit is null || !Units.Power.TryGetValue(unit, out var kilowatts))
            throw source.File.Fault(
                $"the unit of '{column.Text}' is unclear for a {diameter} m rotor. "
                    + $"Set {source.Key}.unit to W, kW or MW.{ifNormalised}"
            );
        if (looksNormalised)
            source.Warn(
                $"'{column.Text}' peaks at 1, taken as {unit}. If that is right, set {source.Key}.unit.{ifNormalised}"
            );
        source.Assume("unit", _unit ?? $"{unit}, the only one that suits a {diameter} m rotor");
        return kilowatts;

        bool SuitsRotor(string candidate) => TurbineCheck.IsPlausibleRating(peak * Units.Power[candidate], diameter);
    }
}
