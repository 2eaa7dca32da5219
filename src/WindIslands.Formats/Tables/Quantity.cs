namespace WindIslands.Formats.Tables;

/// <summary>What a column can hold, and each <see cref="Heading.Name"/> that it goes by.</summary>
internal sealed class Quantity
{
    // It comes first, since each quantity adds itself as it is made.
    private static readonly List<Quantity> Declared = [];

    private readonly string[][] _ranks;

    /// <param name="ranks">
    /// Lists of names, parted by spaces. Each counts only where no column has one of those before.
    /// </param>
    private Quantity(string label, params string[] ranks)
    {
        (Label, _ranks) = (label, Array.ConvertAll(ranks, names => names.Split(' ')));
        Declared.Add(this);
    }

    public static Quantity X { get; } =
        new(
            "x",
            "x easting eastings rechtswert",
            "east e utmx utme xcoord",
            "layoutx turbinex wtgx xutm xpos xcoordinate ostwert"
        );

    public static Quantity Y { get; } =
        new(
            "y",
            "y northing northings hochwert",
            "north n utmy utmn ycoord",
            "layouty turbiney wtgy yutm ypos ycoordinate nordwert"
        );

    public static Quantity Longitude { get; } =
        new("lon", "lon long lng longitude", "xlong xlon längengrad laengengrad länge longitud");

    public static Quantity Latitude { get; } = new("lat", "lat latitude", "ylat breitengrad breite latitud");

    public static Quantity Wkt { get; } = new("wkt", "wkt wktgeom geometry geom thegeom");

    public static Quantity Name { get; } =
        new("name", "name turbinename label", "id turbineid turbine wtg wtgid wt identifier tag");

    public static Quantity Type { get; } =
        new("type", "type turbinetype wtgtype wttype turbinemodel", "model tmodel wtgmodel typ");

    public static Quantity HubHeight { get; } = new("hub_height", "hubheight hh thh nabenhöhe");

    public static Quantity Diameter { get; } = new("diameter", "diameter rotordiameter rd trd rotordurchmesser");

    public static Quantity Parcel { get; } =
        new("parcel", "parcel parcelid polygon polygonid part partid ring", "area shape shapeid");

    public static Quantity Setback { get; } = new("setback", "setback buffer bufferdistance abstand");

    /// <summary>A receptor's, of noise.</summary>
    public static Quantity Limit { get; } =
        new(
            "limit",
            "limit noiselimit limitdba limitdb noiselimitdba",
            "noisedemand richtwert immissionsrichtwert irw grenzwert",
            "daylimit limitday daylimitdba limitdaydba daytimelimit richtwerttag immissionsrichtwerttag irwtag"
        );

    public static Quantity NightLimit { get; } =
        new(
            "night_limit",
            "nightlimit limitnight nightlimitdba limitnightdba nightlimitdb nightnoiselimit noiselimitnight",
            "night nacht nighttimelimit richtwertnacht immissionsrichtwertnacht irwnacht grenzwertnacht nachtrichtwert"
        );

    /// <summary>A turbine's.</summary>
    public static Quantity NightMode { get; } = new("night_mode", "nightmode modenight nachtmodus modusnacht");

    /// <summary>In a network's table, the one at the far end of a cable.</summary>
    public static Quantity Turbine { get; } =
        new("turbine", "turbine", "from fromturbine fromnode child source von", "name turbinename turbineid wtg id");

    public static Quantity Parent { get; } = new("parent", "parent", "to toturbine tonode target nach");
    public static Quantity CableType { get; } = new("cable_type", "cabletype", "type", "cable typ kabeltyp");
    public static Quantity Via { get; } = new("via", "via", "bends waypoints");

    public static Quantity Depth { get; } =
        new("depth", "depth waterdepth bathymetry tiefe wassertiefe", "elevation elev", "z") { HasUnit = true };

    /// <summary>Of the ground.</summary>
    public static Quantity Elevation { get; } =
        new("elevation", "elevation elev geländehöhe", "ground terrain altitude alt height höhe", "z")
        {
            HasUnit = true,
        };

    public static Quantity Speed { get; } =
        new(
            "speed",
            "speed windspeed ws wspd wsp spd velocity windgeschwindigkeit",
            "v u vel wv",
            "wind meanwindspeeduid anem chanem horizontalspeed geschwindigkeit vitesse vitessevent velocidad"
        )
        {
            HasUnit = true,
            Symbol = ("m", "m/s"),
        };

    public static Quantity Direction { get; } =
        new(
            "direction",
            "direction winddirection dir winddir wd wdir sectorcentre sectorcenter windrichtung",
            "centre center angle theta",
            "sector",
            "fromdirection todirection directionuid vane windvane chvane richtung sektor dirección direccion"
        )
        {
            HasUnit = true,
            Symbol = ("d", "degrees"),
        };

    public static Quantity Eastward { get; } = new("u", "u ucomponent eastward") { HasUnit = true };

    public static Quantity Northward { get; } = new("v", "v vcomponent northward") { HasUnit = true };

    public static Quantity Time { get; } =
        new(
            "time",
            "time date datetime timestamp validtime timeutc dateandtime year",
            "zeit datum zeitstempel datumzeit messdatum fecha yyyymmdd timestamputc datetimeutc"
        );

    /// <summary>Of a record's measurement, above the ground.</summary>
    public static Quantity Height { get; } =
        new("height", "height heightagl measurementheight höhe messhöhe", "z hubheight");

    public static Quantity Frequency { get; } =
        new(
            "frequency",
            "frequency freq probability prob sectorfrequency sectorprobability occurrence frequencyoccurrence",
            "f p count counts hours share percent percentage weight",
            "freqval freqtable weights häufigkeit haeufigkeit fréquence frequence frecuencia"
        )
        {
            // As in "P2m" or "P [hPa]", which are pressures.
            IsNamesake = heading =>
                heading is { Name: "p", Height: not null } or { Name: "p", Unit: not (null or "%") },
        };

    public static Quantity Turbulence { get; } = new("turbulence", "ti turbulence turbulenceintensity", "turbintuid");

    /// <summary>
    /// The standard deviation within a record. Most are known by their speed's title, and not by a name.
    /// </summary>
    public static Quantity SpeedDeviation { get; } = new("speed_deviation", "speeddeviation");

    /// <summary>Of the air where it is measured. One that is reduced to sea level has other names.</summary>
    public static Quantity Pressure { get; } =
        new(
            "pressure",
            "pressure airpressure surfacepressure surfaceairpressure stationpressure barometricpressure",
            "atmosphericpressure pressureuid press pres pre baro bp bpmbar bphpa bpkpa sp ps psfc chbaro",
            "luftdruck druck pression presion presión p chanalog"
        )
        {
            // A logger's analogue channel may hold anything.
            IsNamesake = heading => heading is { Name: "chanalog", Unit: not ("hPa" or "kPa") },
        };

    public static Quantity Temperature { get; } =
        new(
            "temperature",
            "temperature airtemperature",
            "temperatureuid temp airtemp tair airtc drybulb drybulbtemperature ambienttemperature chtemp chanalogc",
            "tempc tempf tempk temperaturec temperaturef temperaturek",
            "temperatur lufttemperatur température temperatura",
            "t ta"
        );

    public static Quantity Density { get; } =
        new("density", "airdensity density", "rho de dens airdens airdensityuid densityuid luftdichte");

    public static Quantity WeibullA { get; } =
        new("A", "a weibulla scale ascale scalea", "c lambda") { HasUnit = true };

    public static Quantity WeibullK { get; } = new("k", "k weibullk shape kshape shapek");

    public static Quantity Power { get; } =
        new("power", "power poweroutput activepower leistung", "p pel output kw mw") { HasUnit = true };

    public static Quantity PowerCoefficient { get; } = new("cp", "cp powercoefficient powercoeff");

    public static Quantity Thrust { get; } =
        new(
            "ct",
            "ct thrustcoefficient thrustcoeff thrustcoef thrustcoefficientct coefficientthrust schubbeiwert",
            "thrust"
        );

    public static IReadOnlyList<Quantity> All => Declared;

    /// <summary>The name in messages, and its role in a study's <c>columns</c>.</summary>
    public string Label { get; }

    /// <summary>Whether an unknown remark in its title may be a unit, and must be settled.</summary>
    public bool HasUnit { get; private init; }

    /// <summary>A letter that names it only with this unit, as in Vortex's "M(m/s)".</summary>
    private (string Name, string Unit)? Symbol { get; init; }

    /// <summary>Whether a column that has one of its names holds something else.</summary>
    private Func<Heading, bool> IsNamesake { get; init; } = _ => false;

    public static Quantity? WithRole(string role) =>
        All.FirstOrDefault(quantity => quantity.Label.Equals(role, StringComparison.OrdinalIgnoreCase));

    public static bool IsUsualName(string title)
    {
        var name = Heading.Of(index: 0, title).Name;
        return All.Any(quantity => quantity._ranks[0].Contains(name));
    }

    public bool IsNameOf(Heading heading) => _ranks.Any(names => names.Contains(heading.Name));

    /// <summary>The columns that could hold this quantity.</summary>
    public Heading[] In(Heading[] headings) =>
        _ranks
            .Select(names => Array.FindAll(headings, heading => names.Contains(heading.Name) && !IsNamesake(heading)))
            .FirstOrDefault(found => found.Length > 0)
        ?? Array.FindAll(headings, heading => (heading.Name, heading.Unit) == Symbol);
}
