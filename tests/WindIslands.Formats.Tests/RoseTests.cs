using WindIslands.Search;

namespace WindIslands.Formats.Tests;

public sealed class RoseTests : Project
{
    private const string Cases =
        "direction,speed,frequency\n0,5,10\n90,5,5\n180,5,15\n270,5,20\n0,7,5\n90,7,0\n180,7,15\n270,7,30\n";

    private const string Atlas =
        "Atlas\n2 2 4\n0 0.03\n10 70\n"
        + "25 25 25 25\n6 6 6 6\n2 2 2 2\n9 9 9 9\n2 2 2 2\n"
        + "12.5 25 12.5 50\n5 5 5 5\n2 2 2 2\n8.5 9 7 11\n2 2.25 2 2.5\n";

    [Theory]
    [InlineData("sector,freq,A,k\n1,1,8.5,2\n2,2,9,2.25\n3,1,7,2\n4,4,11,2.5\n")]
    [InlineData("Sector,Angle [°],freq,A,k\n1,0,1,8.5,2\n2,90,2,9,2.25\n3,180,1,7,2\n4,270,4,11,2.5\n")]
    [InlineData("dir,freq,A,k\n315-45,1,8.5,2\n45-135,2,9,2.25\n135-225,1,7,2\n225-315,4,11,2.5\n")]
    [InlineData("dir (blowing towards),freq,A,k\n180,1,8.5,2\n270,2,9,2.25\n0,1,7,2\n90,4,11,2.5\n")]
    [InlineData("height,dir,freq,A,k\n10,0,1,5,2\n70,0,1,8.5,2\n70,90,2,9,2.25\n70,180,1,7,2\n70,270,4,11,2.5\n")]
    [InlineData("sector,freq,A,k\n2 E,2,9,2.25\n3 (S),1,7,2\nW 270°,4,11,2.5\n4 - North,1,8.5,2\n")]
    [InlineData("dir,freq,k,A\n0,1,8.5,2\n90,2,9,2.25\n180,1,7,2\n270,4,11,2.5\n", "wind.columns={A: k, k: A}")]
    [InlineData("dir,freq,A,k\n0,125.0,8.5,2\n90,250,9,2.25\n180,125,7,2\n270,500,11,2.5\n")]
    [InlineData("dir,freq,A,k\n0,0.1,8.5,2\n90,0.2,9,2.25\n180,0.1,7,2\n270,0.4,11,2.5\n", "wind.remainder=shared")]
    [InlineData(Atlas, "wind.roughness=0.03")]
    public void Other_ways_to_write_a_rose_give_its_energy(string text, params string[] keys)
    {
        var expected = Energy();
        Write("wind.csv", text);
        Assert.Equal(expected, Energy(keys), 1e-6);
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData("ws,wd,freq_val\n5,0,10\n5,90,5\n5,180,15\n5,270,20\n7,0,5\n7,180,15\n7,270,30\n")]
    [InlineData(
        "Richtung;Windgeschwindigkeit;Häufigkeit\n0;5;10\n90;5;5\n180;5;15\n270;5;20\n0;7;5\n180;7;15\n270;7;30\n"
    )]
    [InlineData("sector,speed,freq\n1,4-6,10\n2,4-6,5\n3,4-6,15\n4,4-6,20\n1,6-8,5\n3,6-8,15\n4,6-8,30\n")]
    [InlineData(
        ",N,E,S,W,Total\n4-6 m/s,10,5,15,20,50\n6-8 m/s,5,0,15,30,50\n20-22 m/s,,,0,,0\nTotal,15,5,30,50,100\n"
    )]
    [InlineData(",0,90,180,270\n\"(4, 6]\",10,5,15,20\n\"(6, 8]\",5,0,15,30\n")]
    [InlineData("Sector;<4;4-6;6-8\n1;0;10;5\n2;0;5;0\n3;0;15;15\n4;0;20;30\n")]
    [InlineData(",N,E,S,W\n6,10,5,15,20\n8,5,0,15,30\n", "wind.bins=upper")]
    [InlineData(",N,E,S,W\n4,10,5,15,20\n6,5,0,15,30\n", "wind.bins=lower")]
    [InlineData(",1 N,2 E,3 S,4 W\n5,10,5,15,20\n7,5,0,15,30\n", "wind.bins=centres")]
    public void Other_ways_to_write_a_probability_table_give_its_energy(string text, params string[] keys)
    {
        Write("wind.csv", Cases);
        var expected = Energy("wind.interpolation=nearest");
        Write("wind.csv", text);
        Assert.Equal(expected, Energy(["wind.interpolation=nearest", .. keys]), 1e-6);
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData("dir,freq,mean speed,k\n0,1,8.862269255,2\n")]
    [InlineData("dir,freq,mean speed\n0,1,8.862269255\n", "wind.weibull_k=2")]
    public void A_mean_speed_of_five_times_the_root_of_pi_and_a_k_of_2_give_an_A_of_10(
        string text,
        params string[] keys
    )
    {
        Write("wind.csv", "dir,freq,A,k\n0,1,10,2\n");
        var expected = Energy();
        Write("wind.csv", text);
        Assert.Equal(expected, Energy(keys), 1e-4);
    }

    [Theory]
    [InlineData("dir,speed,freq", "8,1")]
    [InlineData("dir,speed,time", "8,1")]
    public void Twelve_compass_names_are_thirty_degrees_apart(string header, string rest)
    {
        var names = "N NNE ENE E ESE SSE S SSW WSW W WNW NNW".Split(' ');
        Write("wind.csv", header + string.Concat(names.Select(name => $"\n{name},{rest}")));
        Assert.Equal(
            Enumerable.Range(0, 12).Select(sector => sector * 30.0),
            Read("wind.interpolation=none").Wind.Directions
        );
    }

    [Fact]
    public void Interpolation_spreads_a_probability_table_over_its_sectors()
    {
        Write("wind.csv", Cases);
        var wind = Read("wind.interpolation=nearest").Wind;
        Assert.Equal(0.30 / 90, wind.Probabilities[300][1], 1e-12);
        Assert.Equal(0.05 / 90, wind.Probabilities[100][0], 1e-12);
    }

    [Theory]
    [InlineData(8, 360)]
    [InlineData(36, 360)]
    [InlineData(72, 72)]
    [InlineData(6, 6)]
    public void A_files_coarse_sectors_are_spread_unless_the_study_keeps_their_bearings(int sectors, int directions)
    {
        int[] centres = [.. Enumerable.Range(0, sectors).Select(sector => sector * 360 / sectors)];
        Write("wind.csv", "dir,speed,count" + string.Concat(centres.Select(centre => $"\n{centre},8,1")));

        Assert.Equal(directions, Read().Wind.Directions.Length);
        Assert.All(
            [
                "wind.interpolation=none",
                "wake=iea37",
                $"wind={{cases: [{{direction: [{string.Join(',', centres)}], speed: 8, probability: 1}}]}}",
            ],
            key => Assert.Equal(sectors, Read(key).Wind.Directions.Length)
        );
    }

    [Theory]
    [InlineData("dir,speed,probability\n0,8,0.5\n90,8,0.3\n", "dir,speed,probability\n0,8,0.625\n90,8,0.375\n")]
    [InlineData("dir,freq [%],A,k\n0,10,8.5,2\n90,20,9,2.25\n180,10,7,2\n270,40,11,2.5\n", Rose)]
    public void A_fifth_of_the_year_that_is_missing_is_calm_if_the_study_says_so(string partial, string whole)
    {
        Write("wind.csv", whole);
        var expected = 0.8 * Energy();
        Write("wind.csv", partial);

        Assert.Contains("remainder: calm", Refusal());
        Assert.Equal(expected, Energy("wind.remainder=calm"), 1e-6);
    }

    [Theory]
    [InlineData("dir,freq,speed\n0,1,7\n90,1,8\n180,1,7\n270,1,9\n", "weibull_k: 2", "wind.averaged=false")]
    [InlineData("dir,freq,k,A\n0,1,8.3,2.6\n", "columns: {A: k, k: A}", "wind.columns={A: A, k: k}")]
    [InlineData(
        "dir,speed,freq\n1,8,1\n2,8,1\n3,8,1\n4,8,1\n",
        "direction_unit: sectors",
        "wind.direction_unit=degrees"
    )]
    [InlineData("dir,speed,freq\n0,8,1\n1.57,8,1\n3.14,8,1\n4.71,8,1\n", "radians", "wind.direction_unit=degrees")]
    [InlineData("ws,wd,Anzahl\n5,0,3\n8,0,4\n8,90,9\n", "frequency: Anzahl", "wind.weighting=records")]
    [InlineData(",N,E,S,W\n5,10,5,15,20\n7,5,0,15,30\n", "edges", "wind.bins=centres")]
    [InlineData("Mast\n55 8 70\n2 1.0 0\n25 75\n4 300 250\n9 500 650\n", "cut off", "wind.remainder=calm")]
    public void What_has_two_readings_is_refused_until_the_study_chooses(string text, string offer, string key)
    {
        Write("wind.csv", text);

        Assert.Contains(offer, Refusal());
        Assert.DoesNotContain("faults", Refusal());
        Assert.True(Energy(key) > 0);
    }

    [Theory]
    [InlineData("ws,wd,P2m\n5,0,990\n8,90,985\n")]
    [InlineData("ws,wd,P [hPa]\n5,0,990\n8,90,985\n")]
    [InlineData("state,ws,wd\n0,5,0\n1,8,90\n")]
    public void A_pressure_or_a_count_of_rows_is_no_weight(string text)
    {
        Write("wind.csv", text);

        Assert.Equal([0.5, 0.5], Read().Wind.Cases().Select(each => each.Probability).Where(share => share > 0));
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData(",N,E,S,W\n4-6,10,5,15,20\n6-8,5,,15,30\n", "blank at 7 m/s")]
    [InlineData(Rose, "wind.weighting", "wind.weighting=months")]
    public void What_is_doubtful_is_warned_of(string text, string warning, params string[] keys)
    {
        Write("wind.csv", text);
        Read(keys);
        Assert.Contains(warning, Assert.Single(Warnings));
    }

    [Theory]
    [InlineData("ws,wd,andel\n5,0,3\n8,0,4\n5,90,1\n8,90,9\n", "wind.columns.frequency")]
    [InlineData(",N,E,S,W\n4-6,40,50,60,70\n6-8,60,50,40,30\n", "how often")]
    [InlineData(Atlas, "wind.roughness")]
    [InlineData("Atlas\n1 1 4\n0\n70\n25 25 25 25\n9 9 9 9\n2 2\n", "cut off")]
    public void What_cannot_be_known_is_refused(string text, string cause)
    {
        Write("wind.csv", text);
        Assert.Contains(cause, Refusal());
    }

    [Fact]
    public void A_search_warns_of_few_directions_unless_they_are_spread_or_built_in()
    {
        const string site = "site.boundary={circle: {center: {x: 0, y: 0}, radius: 2000}}";
        Write("wind.csv", Cases);
        Assert.Contains("only 4 directions", Assert.Single(new Evolution(Read(site), seed: 1).Notes));
        Assert.Empty(new Evolution(Read(site, "wind.interpolation=linear"), seed: 1).Notes);
        Assert.Empty(new Evolution(Open("iea37-16"), seed: 1).Notes);
        Assert.Empty(Warnings);
    }
}
