namespace WindIslands.Formats.Tests;

public sealed class ColumnChoiceTests : Project
{
    private const string Register = "farm,phase,x,y\nA,1,0,0\nB,1,9000,0\na,2,400.5,20\nA,2.0,1100,-30.25\nA,3,5,900\n";

    [Theory]
    [InlineData("layout", "p,q\n0,0\n400.5,20\n1100,-30.25\n", "layout.columns={x: p, y: q}")]
    [InlineData("layout", "y,x\n0,0\n400.5,20\n1100,-30.25\n", "layout.columns={x: y, y: x}")]
    [InlineData("layout", "A 0 0\nB 20 400.5\nC -30.25 1100\n", "layout.columns={name: 1, x: 3, y: 2}")]
    [InlineData("layout", Register, "layout.where={farm: A, phase: [1, 2]}")]
    [InlineData("layout", "name,x,y\n# 1,0,0\n# 2,400.5,20\n3,1100,-30.25\n", "name=numbered")]
    [InlineData(
        "turbine",
        "a,b,c\n4,100.5,.8\n8,900,.8\n12,2000,.5\n25,2000,.1\n",
        "turbine.columns={speed: a, power: b, ct: c}"
    )]
    [InlineData(
        "wind",
        "q,r,s,t\n0,1,8.5,2\n90,2,9,2.25\n180,1,7,2\n270,4,11,2.5\n",
        "wind.columns={direction: q, frequency: r, A: s, k: t}"
    )]
    public void Columns_and_rows_that_the_study_chooses_give_the_clean_energy(string file, string text, string key)
    {
        var expected = Energy();
        Write($"{file}.csv", text);
        Assert.Equal(expected, Energy(key), 1e-6);
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData("layout.where.farm=C", "'A', 'B'")]
    [InlineData("layout.where.frm=A", "'farm', 'phase'")]
    [InlineData("layout.columns.name=label", "no column 'label'")]
    [InlineData("layout.columns.nmae=farm", "Did you mean 'name'")]
    [InlineData("layout.columns.x=east", "'farm', 'phase', 'x', 'y'")]
    public void A_choice_that_fits_nothing_is_refused_with_what_would(string key, string offer)
    {
        Write("layout.csv", Register);
        Assert.Contains(offer, Refusal(key));
    }

    [Theory]
    [InlineData("Latitude (°N),Longitude (°W)\n55.8,7.61\n55.81,7.63\n")]
    [InlineData("lat,Longitude W\n55.8,-7.61\n55.81,-7.63\n")]
    public void Degrees_west_are_negative(string text)
    {
        Write("layout.csv", "lat,lon\n55.8,-7.61\n55.81,-7.63\n");
        var expected = Energy();
        Write("layout.csv", text);
        Assert.Equal(expected, Energy());
    }

    [Theory]
    [InlineData("name,x,y\nA,0,0\nPhase two,,\nB,400,0\n", "line 3 holds only the text")]
    [InlineData("name,x,y\nA,0,0\n# B,400,0\n", "line 3 starts with #")]
    public void A_row_that_may_be_meant_otherwise_is_warned_of(string text, string warning)
    {
        Write("layout.csv", text);
        Read();
        Assert.Contains(warning, Assert.Single(Warnings));
    }

    [Theory]
    [InlineData("layout", "x,y\n0,0\ny,x\n400,0\n", "line 3: a second header")]
    [InlineData("layout", "x,y\n0,0\nx,y\n400,0\n", "line 3: it repeats the header")]
    [InlineData("turbine", "speed,power (PS),ct\n4,100,.8\n12,2000,.5\n25,2000,.1\n", "'ps'")]
    [InlineData("layout", "x (miles),y (miles)\n0,0\n", "miles")]
    [InlineData("layout", "name,x,y\nA,far,away\n", "line 2: 'far'")]
    [InlineData("wind", "time,speed [Bft],direction\n1,5,10\n", "Beaufort")]
    [InlineData("wind", "time,speed (0.1 m/s),direction\n1,55,10\n", "0.1 m/s")]
    [InlineData("wind", "time,speed,direction\n-,m/s,deg\n1,5,10\ntime,speed,direction\n-,mph,deg\n2,9,10\n", "line 5")]
    public void What_changes_a_columns_meaning_is_refused(string file, string text, string cause)
    {
        Write($"{file}.csv", text);
        Assert.Contains(cause, Refusal());
    }
}
