namespace WindIslands.Formats.Coordinates;

/// <summary>What the product knows of EPSG codes, beside those in <see cref="EpsgNotMetres"/>.</summary>
internal static class EpsgCodes
{
    // A UTM zone's code is its number plus one of these.
    public const int Wgs84UtmNorth = 32600;
    public const int Wgs84UtmSouth = 32700;
    public const int Etrs89Utm = 25800;
    public const int Nad83Utm = 26900;

    /// <summary>Degrees on WGS 84, or on a datum within a metre or two of it.</summary>
    public static bool IsGlobalDatum(int code) =>
        code switch
        {
            4326 or 4979 => true, // WGS 84
            4258 or 4937 or 4171 or 4619 => true, // ETRS89, RGF93, SWEREF99
            4269 or 6318 or 4617 or 4674 => true, // NAD83, SIRGAS 2000
            4283 or 7844 or 4167 => true, // GDA94, GDA2020, NZGD2000
            4490 or 4612 or 6668 => true, // CGCS2000, JGD2000, JGD2011
            _ => false,
        };

    /// <summary>The blocks of codes that are degrees, on any datum.</summary>
    public static bool IsGeographic(int code) => code is (>= 4120 and <= 4325) or (>= 4600 and <= 4646);

    /// <summary>World Mercator, and Web Mercator under its several codes.</summary>
    public static bool IsMercator(int code) => code is 3395 or 3857 or 3785 or 900913 or 102100;
}
