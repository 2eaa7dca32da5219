using WindIslands.Cluster.Networking;
using WindIslands.Farm;

namespace WindIslands.Cluster.Tests;

public sealed class NetworkTests
{
    [Theory]
    [InlineData("127.0.0.1:7000", "127.0.0.1", 7000)]
    [InlineData("seed.example.org:80", "seed.example.org", 80)]
    [InlineData("[::1]:0", "::1", 0)]
    public void An_address_is_a_host_and_a_port(string text, string host, int port)
    {
        Assert.Equal(new Endpoint(host, port), Endpoint.Parse(text, needsPort: true));
        Assert.Equal(text, new Endpoint(host, port).ToString());
    }

    [Theory]
    [InlineData("seed")]
    [InlineData(":7000")]
    [InlineData("seed:70000")]
    [InlineData("tcp://seed:7000")]
    [InlineData("se\"ed:7000")]
    public void Anything_else_is_no_address(string text) => Assert.Null(Endpoint.Parse(text, needsPort: true));

    [Theory]
    [InlineData("0.0.0.0")]
    [InlineData("::")]
    [InlineData("localhost.example.org")]
    public void Beyond_loopback_takes_a_certificate_or_the_word_insecure(string host)
    {
        var network = Loopback.Network();
        var exposed = new Endpoint(host, Port: 7000);

        var refusal = Assert.Throws<InputException>(() => network.RefuseIfExposed(exposed));

        Assert.Contains("--certificate", refusal.Message);
        Assert.Null(Record.Exception(() => (network with { IsInsecure = true }).RefuseIfExposed(exposed)));
    }

    [Fact]
    public void Loopback_takes_neither() =>
        Assert.Null(Record.Exception(() => Loopback.Network().RefuseIfExposed(new("localhost", Port: 7000))));
}
