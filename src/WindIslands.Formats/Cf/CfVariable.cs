using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Cf;

/// <summary>A named variable of NetCDF or windIO, and what the CF conventions make of its attributes.</summary>
internal sealed record CfVariable(string Name, YamlValue Value)
{
    public string? StandardName => Text("standard_name");

    public string? Units => (Value.At("units")?.Text ?? Text("units"))?.Trim().ToLowerInvariant();

    public string[] Dimensions => [.. Value.At("dims")?.Items.Select(name => name.Text) ?? []];

    /// <summary>False for a variable of text.</summary>
    public bool HasData => !Value.IsMap || Value["data"] is not null;

    /// <summary>Gaps are NaN.</summary>
    public Tensor Data => (Value.IsMap ? Value.Need("data") : Value).TensorWithGaps();

    public bool IsLongitude => Is("longitude", "lon", "longitude", "xlon", "xlong") || IsInDegrees('e');

    public bool IsLatitude => Is("latitude", "lat", "latitude", "xlat") || IsInDegrees('n');

    public bool IsX => Is("projection_x_coordinate", "x", "easting") || Text("axis") == "X";

    public bool IsY => Is("projection_y_coordinate", "y", "northing") || Text("axis") == "Y";

    /// <summary>Whether it holds metres above the ground or the sea.</summary>
    public bool IsHeight =>
        Units is null or "m" or "meter" or "meters" or "metre" or "metres"
        && (
            StandardName is { } standard
                ? standard == "height"
                : Name.StartsWith("height", StringComparison.OrdinalIgnoreCase)
                    || (Units is not null && (Name is "z" or "level" or "lev" || Text("positive") == "up"))
        );

    /// <summary>For a coordinate of a projection.</summary>
    public double MetresPerUnit =>
        Units is "km" or "kilometer" or "kilometers" or "kilometre" or "kilometres" ? 1000 : 1;

    public static CfVariable[] AllIn(YamlValue variables) =>
        [
            .. variables
                .Entries.Where(entry => !entry.Value.IsNull)
                .Select(entry => new CfVariable(entry.Key, entry.Value)),
        ];

    /// <summary>By its standard name, or by one of these names of its own.</summary>
    public bool Is(string standardName, params string[] names) =>
        names.Contains(Name, StringComparer.OrdinalIgnoreCase) || StandardName == standardName;

    public string? Text(string attribute) =>
        Value.At($"attrs.{attribute}") is { IsScalar: true } text ? text.Text : null;

    /// <summary>Empty where it has no such attribute.</summary>
    public double[] Numbers(string attribute) => Value.At($"attrs.{attribute}")?.TensorWithGaps().Values ?? [];

    /// <summary>
    /// As in degrees_east or degreeE. A wind's direction may be in "degrees north" too, but has no such axis.
    /// </summary>
    private bool IsInDegrees(char side) =>
        Dimensions is [var own]
        && own == Name
        && Units?.Replace("degrees", "degree").Replace("_", "").StartsWith($"degree{side}", StringComparison.Ordinal)
            == true;
}
