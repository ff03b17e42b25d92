import pytest

from crawler import InputError, InputOptions
from oracles.http.transport import Reply
from oracles.platforms import BadReply, next_page, strip_html
from oracles.platforms.scorers import Keywords, Sentiment, UserFunction, load_function


def keywords(folder, text):
    path = folder / "keywords.csv"
    path.write_text(text, encoding="utf-8")
    return Keywords(path, InputOptions(), print)


@pytest.mark.parametrize(
    ("posts", "score"),
    [
        (["#YES!"], 1),
        (["#yesterday", "yes", "entram"], None),
        (["#yes #no #no", "off topic", "#yes"], (-1 / 3 + 1) / 2),
        (["a #Tram"], 0.5),
        (["no more\ntram"], -0.5),
        (["私は賛成です"], 0.25),
        ([], None),
    ],
)
async def test_keywords(posts, score, tmp_path):
    scorer = keywords(
        tmp_path, "word,score\n#yes,1\n#no,-1\n\ntram,.5\nno more tram,-.5\n賛成,.25\n"
    )
    assert await scorer.score(posts) == pytest.approx(score)


async def test_keywords_from_a_european_spreadsheet(tmp_path):
    assert await keywords(tmp_path, "\ufeffStraße;-0,5\r\n").score(["STRASSE"]) == -0.5


@pytest.mark.parametrize(
    "text",
    [
        "Our words\n\nkeyword,score\n#yes,1\n\n# no way,-0.5\n% off,0\n",
        "sep=;\nword;weight\n#yes;1\n# no way;-0,5\n% off;0\n",
        "score,keyword\n1,#yes\n-.5,# no way\n0,% off\n",
        "1\t#yes\n-.5\t# no way\n0\t% off\n",
        ",keyword,score,remark\n0,#yes,1,\n1,# no way,-.5,rare\n2,% off,0,\n",
        '{"#yes": 1, "# no way": -0.5, "% off": 0}',
    ],
)
def test_forms_of_one_keyword_file(text, tmp_path):
    assert keywords(tmp_path, text).identity == {"#yes": 1, "# no way": -0.5, "% off": 0}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "no keywords"),
        ("#yes\n#no\n", "line 1"),
        ("a,1\nb,many\n", "line 2"),
        ("a,0,5\nb,1\n", "decimals"),
        ("a,5\n", "from -1 to 1"),
        ("a,nan\n", "from -1 to 1"),
        ("a,1\nA,-1\n", "two scores"),
    ],
)
def test_bad_keyword_files(text, message, tmp_path):
    with pytest.raises(InputError, match=message):
        keywords(tmp_path, text)


async def test_sentiment_of_the_posts_on_topic():
    scorer = Sentiment("tram, trams")
    assert await scorer.score(["I love the tram", "I hate the rain"]) > 0.3
    assert await scorer.score(["Trams are awful"]) < -0.3
    assert await scorer.score(["I love the rain"]) is None


@pytest.mark.parametrize("prefix", ["", "async "])
async def test_a_users_function(prefix, tmp_path):
    (tmp_path / "stance.py").write_text(f"{prefix}def score(posts):\n    return len(posts) / 4\n")
    scorer = UserFunction(load_function(f"{tmp_path}/stance.py:score"))
    assert await scorer.score(["a", "b"]) == 0.5
    assert await scorer.score([]) is None


@pytest.mark.parametrize(
    "function", [lambda posts: posts[0], lambda posts: float(posts[0]), lambda posts: 7]
)
async def test_a_failing_function_quotes_no_post(function):
    with pytest.raises(InputError, match="scorer") as caught:
        await UserFunction(function).score(["my secret"])
    assert "secret" not in str(caught.value)


def test_html_becomes_text():
    html = '<p>Fish &amp; chips<br>to <a href="/tags/x">#<span>day</span></a></p><p>1 &lt; 2</p>'
    assert strip_html(html) == "Fish & chips\nto #day\n1 < 2"


def test_link_headers():
    def page(links):
        return next_page(Reply(200, {"link": links}, b""), "page")

    assert page('<http://a/b?x=1,2&page=1>; rel="prev", <http://a/b?page=3>; rel=next') == "3"
    assert page('<http://a/b?page=9>; rel="last"') is None
    with pytest.raises(BadReply):
        page('<http://a/b?after=3>; rel="next"')
