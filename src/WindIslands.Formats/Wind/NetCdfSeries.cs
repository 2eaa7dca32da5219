using WindIslands.Farm.Layouts;
using WindIslands.Formats.Cf;
using WindIslands.Formats.NetCdf;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Tables;
using WindIslands.Formats.Times;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Wind;

/// <summary>
/// A reanalysis or a hindcast by the CF conventions: u and v, or speed and direction, along time at one place.
/// </summary>
internal sealed class NetCdfSeries : IWindFormat
{
    private const string Turbulence = "turbulence_intensity";

    private static readonly string[] WindIoVariables = ["probability", "weibull_a", "operating"];

    public string Name => "a NetCDF time series";

    public bool Recognises(InputFile file) =>
        NetCdfFile.Recognises(file) && !NetCdfFile.Variables(file).Any(each => WindIoVariables.Contains(each.Name));

    public WindData Read(Source source, WindSettings settings) =>
        Read(source, source.Reading.Documents.Read(source.File), settings);

    /// <param name="variables">Those of a NetCDF file, or of a windIO resource.</param>
    public static WindData Read(Source source, YamlValue variables, WindSettings settings)
    {
        settings.MarkUsed("where", "speed", "direction");
        var all = CfVariable.AllIn(variables);
        var wind = NetCdfWind.Among(all, source);
        var slice = new NetCdfSlice(source, all, wind.Firsts[0]);
        var profile = new NetCdfProfile(source, all, wind, slice);
        var level = profile.LevelAt(settings.ChooseHeight);
        var partner = profile.PartnerOf(level).Variable;
        source.Assume("columns", $"the wind from '{level.Variable.Name}' and '{partner.Name}'");
        var isTowards =
            !wind.IsOfComponents && (partner.Is("wind_to_direction") || Heading.Of(index: 0, partner.Name).IsTowards);
        if (isTowards)
            source.Assume("directions", $"'{partner.Name}' says where the wind goes, so it was turned by 180°");

        var ownShear = variables.At("shear.alpha")?.Number(ValidRanges.ShearExponent);
        var unitFactor = settings.UnitFactor(Units.OfVariable(level.Variable.Value));
        var shear = settings.Shear(ownShear) ?? profile.FittedShear(level, unitFactor, settings);
        var shearFactor = settings.ShearFactor(level.Height ?? WindIoHeight.Of(variables, source), shear);
        var records = profile.RecordsAt(level);
        var times = TimeAxis.Read(variables[slice.TimeDimension]);
        var series = new TimeSeries(source, settings, unitFactor, shearFactor) { IsTowards = isTowards };
        return series.Read(records.Select((record, i) => record with { Time = times.ElementAtOrDefault(i) })) with
        {
            Shear = shear,
            AirDensity = DensityOf(all, slice, new(source, settings.HubHeight, series.Weights), settings.HubHeight),
            Location = LocationOf(slice),
            ReadTurbulence = ReadTurbulence,
        };

        FileTurbulence? ReadTurbulence()
        {
            var levels = all.Where(each => each.Name == Turbulence).SelectMany(slice.LevelsOf);
            if (levels.MinBy(each => Math.Abs((each.Height - level.Height) ?? 0)) is not { } nearest)
                return null;
            var speeds = records.Select(record => (record.Speed ?? double.NaN) * unitFactor * shearFactor);
            return WindIoTurbulence.OfSeries(speeds, profile.Along(nearest), nearest.Variable.Value.Fault);
        }
    }

    /// <summary>A pressure that is reduced to sea level does not tell that on the site, and is not used.</summary>
    private static double? DensityOf(CfVariable[] all, NetCdfSlice slice, HubAir air, double hubHeight)
    {
        return air.Density(
            Sensor(each => each.Is("air_density", "density", "air_density", "rho"), usualHeight: hubHeight),
            Sensor(each =>
                each.Is("surface_air_pressure", "sp", "ps", "psfc") || each.Is("air_pressure", "pressure", "pres")
            ),
            Sensor(each => each.Is("air_temperature", "t2m", "t2", "tas", "t", "temperature"))
        );

        AirSensor? Sensor(Func<CfVariable, bool> fits, double usualHeight = 0)
        {
            var levels = all.Where(each => fits(each) && each.HasData && !each.Dimensions.Contains(each.Name))
                .SelectMany(slice.LevelsOf);
            return
                levels.MinBy(level => Math.Abs((level.Height ?? 0) - hubHeight)) is { } nearest
                && slice.Along(nearest) is { } values
                ? new(nearest.Variable.Name, values, nearest.Variable.Units, nearest.Height ?? usualHeight)
                : null;
        }
    }

    private static Point? LocationOf(NetCdfSlice slice) =>
        (slice.Coordinate(each => each.IsLongitude), slice.Coordinate(each => each.IsLatitude)) is ({ } east, { } north)
            ? new(Math.IEEERemainder(east, 360), north)
            : null;
}
