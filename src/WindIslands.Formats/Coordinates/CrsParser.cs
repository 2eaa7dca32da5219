using System.Globalization;
using System.Text.RegularExpressions;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;

namespace WindIslands.Formats.Coordinates;

/// <summary>Reads the name of a coordinate system. Refuses one in which no site can be given.</summary>
internal sealed partial class CrsParser(FaultFactory fault)
{
    private const int MostCharacters = 20_000;

    /// <summary>From an EPSG code, name or URN, well-known text, a PROJ string, or the word degrees or metres.</summary>
    public static CoordinateSystem Parse(string text, FaultFactory fault) => new CrsParser(fault).Parse(text.Trim());

    /// <summary>The system of a study's map, where it did not come in degrees.</summary>
    public static CoordinateSystem Of(CoordinateFrame frame)
    {
        try
        {
            if (
                (frame.Definition ?? frame.Crs) is { } text
                && Parse(text, cause => new(cause)) is { IsDegrees: false } map
            )
                return map;
        }
        catch (InputException)
        {
            // A stored study opens, whatever its system is called.
        }
        return new(IsDegrees: false, frame.Crs);
    }

    private CoordinateSystem Parse(string text)
    {
        if (text.Length > MostCharacters)
            throw fault($"{Limits.Passed("characters in its coordinate system", MostCharacters)}. Export it again.");
        text = ArcInfoPrj.Of(text)?.ToProjString() ?? text;
        if (text.Contains('['))
            return FromWellKnownText(text);
        if (text.Contains("+proj=", StringComparison.Ordinal) && new ProjString(text) is var terms)
            return terms.EpsgCode is { } zone ? FromCode(zone) : Checked(terms.ToSystem(text));
        if (CodePattern().Match(text) is { Success: true } code)
            return FromCode(int.Parse(code.Groups[1].Value, CultureInfo.InvariantCulture));
        if (DegreesPattern().IsMatch(text))
            return CoordinateSystem.Degrees;
        return text is "metres" or "meters" ? CoordinateSystem.Metres : ByName(text) ?? new(IsDegrees: false, text);
    }

    private CoordinateSystem FromCode(int code)
    {
        var name = $"{CoordinateSystem.CodePrefix}{code}";
        return EpsgSystems.Definition(code) switch
        {
            null => new(IsDegrees: false, name),
            ['+', ..] terms => new ProjString(terms).ToSystem(name),
            var flaw => throw Unusable(name, flaw),
        };
    }

    private CoordinateSystem? ByName(string name) =>
        int.TryParse(EpsgSystems.Named(name)?.Key, CultureInfo.InvariantCulture, out var code) ? FromCode(code) : null;

    private CoordinateSystem FromWellKnownText(string text)
    {
        var definition = new WellKnownText(text);
        var name = definition.Name ?? throw fault("the coordinate system is not readable. Export the file again.");
        if (definition.EpsgCode is { } code && EpsgSystems.Definition(code) is not null)
            return FromCode(code);
        if (definition.IsLocal)
            return definition.Unit == 1 ? CoordinateSystem.Metres : throw Unusable(name, "is not in metres");
        if (!definition.IsProjected && !definition.HasDegreesFromGreenwich)
            throw Unusable(name, "is not in degrees from Greenwich");

        var own = Checked(definition.ToProjString().ToSystem(name, definition.DatumOf()));
        if (own.IsDegrees)
            return own;
        if (definition.EpsgCode is { } unlisted)
            return own with { Name = $"{CoordinateSystem.CodePrefix}{unlisted}", Definition = text };
        return ByName(name) is { } named && Agree(own, named) ? named : own with { Definition = text };
    }

    /// <summary>A shapefile names no code, and a GIS keeps a system's name when its unit or its origin is changed.</summary>
    private static bool Agree(CoordinateSystem own, CoordinateSystem named)
    {
        const double Metres = 0.1;
        if (named.IsDegrees || Math.Abs(own.Unit / named.Unit - 1) > 1e-7)
            return false;
        if (own.Projection is not { IsRough: false } projection || !named.IsConvertible)
            return true;
        var point = (projection.FalseOrigin + new Point(50_000, 50_000)) * (1 / own.Unit);
        return own.Datum == named.Datum && named.FromDegrees()(own.ToDegrees()(point)).DistanceTo(point) < Metres;
    }

    private CoordinateSystem Checked(CoordinateSystem system) =>
        system.Unit > 0 ? system : throw Unusable(system.Name!, "is in an unknown unit");

    private InputException Unusable(string name, string flaw) =>
        fault(
            $"its coordinate system, {MessageText.Shorten(name)}, {flaw}. "
                + "Export it in UTM, or in longitude and latitude."
        );

    [GeneratedRegex(@"(?:^|EPSG[ :/]*(?:[0-9.]*[:/])?)([0-9]{4,6})$", RegexOptions.IgnoreCase)]
    private static partial Regex CodePattern();

    [GeneratedRegex("^degrees$|CRS84$|^WGS.?(19)?84$", RegexOptions.IgnoreCase)]
    private static partial Regex DegreesPattern();
}
