"""The wording of what is wrong with a file."""

from .._problems import Messages

message = Messages(
    {
        "empty_file": ("The file is empty.", "檔案是空的。"),
        "too_large": ("The file is over the limit of {limit:,} bytes.", "檔案超過 {limit:,} 位元組的上限。"),
        "too_large.lines": ("The file has over {limit:,} lines.", "檔案超過 {limit:,} 行。"),
        "too_large.comments": ("The file has over {limit:,} *XDO comments.", "*XDO 註解超過 {limit:,} 行。"),
        "too_large.depth": ("The JSON nests deeper than {limit} levels.", "JSON 巢狀超過 {limit} 層。"),
        "not_text": (
            "This is {kind}, not text. Send the .RIO or JSON file itself.",
            "這是{kind}，不是文字檔。請提供 .RIO 或 JSON 檔。",
        ),
        "not_a_case": (
            "This is a study's spec, not a case. Run it with `strutline study`, or send it to /v1/studies.",
            "這是參數研究的設定，不是案例。請以 `strutline study` 執行，或送至 /v1/studies。",
        ),
        "bad_encoding": (
            "The file cannot be read as {encoding}. Save it as UTF-8.",
            "無法以 {encoding} 編碼讀取檔案，請另存為 UTF-8。",
        ),
        "bad_option": ("units must be tf or kN.", "units 必須是 tf 或 kN。"),
        "bad_option.json": (
            "This JSON case is in {units}; the units option cannot change that.",
            "此 JSON 案例的單位為 {units}，無法以 units 選項更改。",
        ),
        "bad_number": (
            "{text!r} is not a finite number. Variables and expressions are not read: write the value.",
            "{text!r} 不是有限的數值。本程式不支援變數與運算式，請直接輸入數值。",
        ),
        "ambiguous_comma": (
            "The comma in {text!r} could be a decimal comma or a separator. "
            "Write decimals with a point, and separate numbers with spaces.",
            "{text!r} 中的逗號可能是小數點或分隔符號。小數請用句點，數值之間請用空格。",
        ),
        "wrong_count": (
            "Expected {form}, but found {count} number(s).",
            "應為 {form}，但此行有 {count} 個數值。",
        ),
        "missing_line": ("Expected {form} before this point.", "在此之前應有 {form}。"),
        "unexpected_line": (
            "These numbers follow no command. Put a command's numbers on its own line.",
            "此行數值不屬於任何指令，請將指令的數值寫在同一行。",
        ),
        "bad_command": ("Cannot read {text!r}. Write {form}.", "無法解讀 {text!r}，格式應為 {form}。"),
        "unsupported_command": (
            "{name} is not a command that Strutline reads. It reads: {known}. Start a comment with *.",
            "本程式不支援 {name} 指令。支援的指令：{known}。註解請以 * 開頭。",
        ),
        "after_last_cal": (
            "{name} comes after the last CAL, so it would never be analysed. "
            "Add CAL(0) after it, or remove it.",
            "{name} 位於最後一個 CAL 之後，不會被分析。請在其後加上 CAL(0) 或刪除。",
        ),
        "after_end": (
            "{name} comes after END or STOP, so it would never be analysed. Move it, or remove it.",
            "{name} 位於 END 或 STOP 之後，不會被分析。請移動或刪除。",
        ),
        "no_phase": (
            "The file has no phase. Close each phase with CAL(0).",
            "檔案沒有施工階段，每個階段請以 CAL(0) 結束。",
        ),
        "bad_comment": (
            "Cannot read this data comment. Expected {form}.",
            "無法解讀此資料註解，應為 {form}。",
        ),
        "bad_comment.layers": (
            "There are {comments} *XDO layer comments for {layers} layers. Give one for each layer, or none.",
            "*XDO 地層註解有 {comments} 行，但地層有 {layers} 層。請每層一行，或全部省略。",
        ),
        "bad_comment.twice": (
            "{key} is given twice, with different values. Keep one.",
            "{key} 重複設定且數值不同，請保留一個。",
        ),
        "levels_are_elevations": (
            "Levels fall down the file, so they are read as elevations. "
            "Results give depths below the wall top.",
            "檔案中的位置由上而下遞減，故視為高程。結果以壁頂以下的深度表示。",
        ),
        "units_are_kn": (
            "Every unit weight is above 5, so the file is read in kN, with water at 10 kN/m³. "
            "The units option overrides this.",
            "所有單位重皆大於 5，故以 kN 為單位讀取，水單位重取 10 kN/m³。可用 units 選項指定。",
        ),
        "not_in_rio": (".RIO cannot hold {what}; that is left out.", ".RIO 無法保存{what}，已略去。"),
        "not_in_rio.comment": (
            "Only a *STRUTLINE comment holds {what}. XDO and RIDO ignore it, and will give other results.",
            "{what}僅存於 *STRUTLINE 註解，XDO 與 RIDO 會忽略而得到不同結果。",
        ),
        "bad_json": ("This is not valid JSON: {reason}.", "不是有效的 JSON：{reason}。"),
        "duplicate_field": (
            "The field {name!r} is given twice. Keep one.",
            "欄位 {name!r} 重複，請保留一個。",
        ),
        "unknown_field": (
            "Unknown field {name!r}. Did you mean {nearest!r}?",
            "未知的欄位 {name!r}，是否應為 {nearest!r}？",
        ),
        "missing_value": ("{name} is required.", "必須輸入 {name}。"),
        "bad_value": ("{name}: {reason}", "{name} 的值不正確：{reason}"),
    }
)
