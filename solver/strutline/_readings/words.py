"""What site staff and readouts call things: in English, in both kinds of Chinese, and a little else."""

import re


def _any(*patterns: str) -> re.Pattern[str]:
    return re.compile("|".join(patterns), re.IGNORECASE)


def _word(pattern: str) -> str:
    """Unlike with \\b, a digit, an underscore or a Chinese character may touch it."""
    return f"(?<![a-z])(?:{pattern})(?![a-z])"


DEPTH = _any(
    "depth|深度|孔深|測深|测深|深さ|profond|profund|tiefe|diepte|flevel", r"^(?:z|g\.?l\.?)(?![a-z])"
)
GROUND = _any(_word(r"g\.?l"))
LEVEL = _any(_word("level"))
ELEVATION = _any("elevation|高程|標高|标高", _word("elev|el|rl"))
HEIGHT = _any("height|高度|距孔?底|距管底", "(?:from|above) (?:the )?(?:bottom|foot|toe|base)")
NOT_DEPTH = _any(
    "開挖|开挖|水位|總|总|最大|最小|間距|间距|警戒|行動|行动|管頂|管口|孔口|地表|安裝|安装|埋設",
    "excavat|water|total|interval|alert|action|alarm|warning|install|collar|offset",
    _word("dig|max|min|maximum|minimum|units|unit$"),
)
DISPLACEMENT = _any(
    "(?:位移|變位|变位|變形|变形|偏移)[量值]?|側移|側向|水平|讀數|读数|變化量?|变化量?",
    "d[eé]placement|displacements?|deflections?|movements?|deformations?|readings?|lateral|horizontal",
    _word("disp|displ|defl|values?"),
)
CUMULATIVE = _any(
    "累積|累計|累计|累积|總|总", "(?:ac)?cumul[a-z]*|total|since (?:the )?(?:initial|base)", _word("cum")
)
CHANGE = _any(
    "本次|本期|本日|當次|此次|單次|单次|較前|較上|较上|與前|與上|与上|變化|变化|差值|差異|增量|增減",
    "change|since (?:the )?(?:last|prev)|difference|daily|this (?:survey|period|time)|Δ",
    _word("delta|diff"),
)
INCREMENTAL = _any("increment|分段|區段|各段|相對", _word("incr?"))
PREVIOUS = _any("^(?:前次|上次|上期|前期)", "^(?:previous|prev|last)(?![a-z])")
OTHER = _any(
    "速率|速度|溫度|温度|警戒|行動|行动|警報|报警|管理值|容許|限值|開挖|开挖|水位|初始值|初值|基準值|檢核|校核|和數",
    "序號|序号|項次|備註|备注|時間|时间|角度|預測|設計值|/(?:d|day|天|日)(?![a-z])|[°℃%]",
    "checksum|check sum|velocity|temperature|alert|alarm|warning|limit|excavat|water|remark|comment|predict",
    _word("rate|temp|action|notes?|time|deg|index|row|batt|battery"),
    r"^(?:n[or]?\.?|#|s/n|id|item|point|編號|编号|測點|测点|點號)$",
)
DATE = _any("日期|觀測日|量測日", _word("date|dated|timestamp|datetime"))
OTHER_DATE = _any(
    "初始|初值|基準|基准|安裝|安装|埋設|前次|上次|列印|製表|報告|校正|開工",
    "initial|base|zero|install|previous|print|report|calibrat|export|version",
    _word("last"),
)
CASING = _any(
    "孔號|孔号|管號|管号|孔位|孔名|管名|(?:儀器|仪器|傾斜管|傾度管|测斜管|測管|測孔|测孔)(?:編號|编号|名稱)?",
    _word(r"(?:casing|borehole|hole|instrument|inclinometer|tube)(?:[ _]?(?:no\.?|id|name|number))?"),
)
CASING_NAME = re.compile(r"(?<![A-Za-z])(?:SI[DS]?|INC?|IC|CX|TI|BH)[-_ ]?[0-9]{1,3}[A-Za-z]?(?![0-9A-Za-z])")
SURVEY = _any(
    r"^(?:survey|phase|stage|epoch)(?:[ _]?(?:no\.?|id|number))?$", "^(?:次數|次数|測次|階段|施工階段)$"
)
AXIS = _any("axis|direction|方向|軸向|[向軸轴]", _word("dir"))
UNIT = _any("單位|单位", _word("units?"))
SUMMARY = _any(
    "total|sum|max|min|mean|average|note|source|#(?! ?[0-9])|最大|最小|平均|合計|合计|備註|备注|註|說明"
)
CONSTANT = _any(r"(?:constant|常數|常数)\D{0,12}([0-9]{4,6})")
VOID = _any(
    r"[-—_/*.?]+|x+|n/?a|n\.a\.?|n/?r|nd|nan|null|none|nil|void|missing|no data|no reading|err|error|blocked",
    r"#[a-z/0]+[!?]?|[無无缺]|缺[測测值]|未[測测]|未量測|[無无](?:資料|数据|讀數|法量測)|損壞|损坏|故障|破壞|堵塞|阻塞",
)
DATE_MARKS = ("年", "月", "日")
UNITS = {
    "mm": "mm|millimet(?:er|re)s?|公釐|公厘|毫米|㎜",
    "cm": "cm|centimet(?:er|re)s?|公分|厘米|釐米|㎝",
    "µm": "[µμu]m|microns?|微米",
    "ft": "ft|feet|foot(?= *[)\\]])|英尺|英呎|呎",
    "in": r"inch(?:es)?|(?<=[(\[_:/])in(?=\.?(?:[)\]]|$))|(?<= )in$|^in\.?$|英寸|英吋|吋",
    "m": "m|met(?:er|re)s?|公尺|米",
}
