"""The commonest words of the languages that share a script, commonest first.

Written by `scripts/build_language_tables.py`.
"""

# fmt: off
COMMON_WORDS = {
    "en": (
        "the to and of a in i is for that you it on with this was be as are have at he not by "
        "but from my or we an your all so his they me if one can will just like about up out "
        "what has when more do"
    ),
    "fr": (
        "de la le et l à les est en des d un que a pas une du il pour dans je qui c au ce sur "
        "qu par on ne plus avec j n mais se vous s ça tu elle son y ai ou si sont tout fait "
        "nous"
    ),
    "de": (
        "die der und in das ich ist nicht zu den von mit es ein auf für im sie eine sich auch "
        "dem des als er an dass so bei wie aber aus hat sind nach noch wir du war nur wenn oder "
        "wird was werden einen am man um haben"
    ),
    "es": (
        "de la que el en y a los no un se por es del las con una para lo su al como me más si "
        "pero te o mi le este sus esta todo ya ha cuando yo ser son sin hay está fue tu muy "
        "sobre también todos eso"
    ),
    "nl": (
        "de van het een en in is op ik dat voor je te met niet zijn die als er maar om aan hij "
        "ook ze door naar uit bij dan dit was we wat heeft of over nog deze hebben kan meer zo "
        "al geen mijn wel tot u wordt"
    ),
    "it": (
        "di e che il la a in non un per è del l i una le si con della da sono ma al ha come più "
        "dei se nel mi alla anche lo gli delle o questo ho ci su ad dal solo essere io nella ti "
        "cui d era"
    ),
    "pt": (
        "de a o que e do em da é para não um uma com no se na por os eu como as mais dos mas "
        "foi ao me você ser seu sua tem são das ou à ele muito isso já nos também quando está "
        "meu pelo ela vai só"
    ),
    "ca": (
        "de la a i que el l d en per del un les els una no amb va és al es ha com més dels s hi "
        "o ser aquest si però tot fer seu aquesta molt als ja ho van seva també ens han són se "
        "cap anys això"
    ),
    "sv": (
        "är det att och i jag på en inte som för med har av om du så till den de ett kan vi men "
        "man var ska när nu vad från här mig bara eller han då hur kommer alla vill sig vara "
        "där får bra finns ha skulle ut"
    ),
    "da": (
        "i og er af det at en til på jeg har for ikke med den der de du kan som så et var vi om "
        "han fra men skal ved vil også være hvor nu man hvis sig efter mig eller her hvad ud "
        "alle godt meget noget da dig"
    ),
    "nb": (
        "i og er det å på som til en av for ikke med har jeg at de du om den så vi fra var kan "
        "et men han seg dette noe skal noen ble vil bare også ut da nå hva etter eller meg være "
        "blir hadde alle når her"
    ),
    "fi": (
        "ja on ei että se oli mutta ole kun niin myös hän jos ovat voi nyt sen kuin tai en joka "
        "olla sitä mitä vain jo kanssa tämä sitten kaikki olisi ollut vielä kyllä siitä ne "
        "suomen hyvä sekä jälkeen miten mukaan paljon saa olen pitää ihan mitään tulee hyvin"
    ),
    "pl": (
        "w i nie na się to z do jest że o jak a ale co tak za od po dla tym czy przez tego są "
        "ma tylko już mi mnie ze może bo ja ten oraz bardzo będzie być jego by sobie ich mam "
        "jeśli roku też jeszcze był które"
    ),
    "cs": (
        "a se v na je to že s z si do jsem ale o i tak pro ve za co k jako jak po by už od jsou "
        "mi když mě jen nebo byl bude já u má jsme které ty jeho který až není bylo aby než ze "
        "ještě"
    ),
    "sk": (
        "a v sa na je to z že s ako aj o si do som ale po za tak od čo už bol by pre sú ak k "
        "alebo nie sme ich len vo aby keď ktorý ktoré pri má jeho bola bude ktorá až veľmi bolo "
        "byť vám jej"
    ),
    "sl": (
        "je in v na se da so za ki pa z tudi lahko s ne kot po še iz bi bo od tako to pri ali o "
        "če že bil do ni med vse jih ko kar ga si smo bila leta več sem tem ter nekaj saj ta "
        "tega"
    ),
    "hu": (
        "a az és nem hogy egy is de meg csak ha van volt ez vagy már még én kell el jó ki azt "
        "most akkor mint ezt minden mert magyar nagyon így olyan itt mi sem lesz lehet vagyok "
        "majd es nagy úgy be nincs aki két fel után ne"
    ),
    "ro": (
        "de în și a la să din o pe cu nu mai un este că care pentru se au ce fost ca al am sunt "
        "fi si va s lui dar sau e sa dacă după i ne ar le poate prin cum când ale in despre era "
        "iar mult"
    ),
    "tr": (
        "ve bir bu için de da çok ile ne daha en gibi olarak her kadar o olan ben var ama sonra "
        "ki iyi yok ya değil sen büyük yeni güzel sadece zaman ilk iki mi hiç ise oldu bile "
        "nasıl şey benim böyle son tek gün tüm yer önce artık"
    ),
    "id": (
        "yang dan di ini dari untuk dengan itu bisa aku ada tidak akan adalah dalam pada kita "
        "orang ke juga anda dia saya ya kamu lebih apa sudah mereka tapi karena atau menjadi "
        "tak baik jadi harus satu lagi seperti oleh banyak jika hanya kami saat tahun jangan "
        "sebagai hari"
    ),
    "vi": (
        "là và có của được một các không trong cho người này với ở đã thể để như những đến khi "
        "làm sẽ từ ra công họ tại về vào đó cũng thành lại đầu chỉ năm sự tôi bị học phải chính "
        "ngày số ông động mà nhà thì"
    ),
    "lt": (
        "ir kad į su iš yra tai kaip ar o buvo savo tik bet nuo ne apie taip m lietuvos kai "
        "labai dėl per dar gali jau po iki jis bei jei už jo pat to būti kas mūsų turi prie bus "
        "metų nes jos d jie tačiau arba daug"
    ),
    "lv": (
        "un ir ar par ka no kā uz kas arī vai bet es tā nav to tas man ja lai bija ko pēc tikai "
        "tad līdz kad var jau pie tu latvijas vēl būs jo ļoti gan ne savu tev viņš gada tik nu "
        "šo mēs kur visu tās esmu"
    ),
    "is": (
        "og í á að er sem til en við af hann um ekki var fyrir með ég eru frá það þar því eða "
        "eftir hún svo hefur vera þá verið þegar hafa þess úr út upp ef eins nú sé þú fram sér "
        "hér þeir þetta voru yfir allt hjá"
    ),
    "ru": (
        "в и на не с что я по а как из это за для о к но то у его он от все так же мы до ты "
        "только был если когда было мне меня уже еще бы или их они при будет время кто года "
        "чтобы есть она во"
    ),
    "uk": (
        "в на не і у з що та до це за а я як про для від так україни але він його все то є ви "
        "по ми й ще які під вже коли якщо або року було вони із мене щоб мені ж тут чи час який "
        "просто ти"
    ),
    "bg": (
        "на и в да е от за се с не си че по ще са това като а ми но до го много най има му ако "
        "към може съм ти ли само няма след през аз които г при ви или как какво той ни трябва "
        "всички който във"
    ),
    "mk": (
        "на и во да се од за е со не го ќе што дека ги како ја тоа а кој кои си по ми до ти "
        "многу но или само има кога беше сите тој ако така може која ова јас година еден нема "
        "сум биде му треба време македонија"
    ),
    "ar": (
        "في من على أن لا إلى و ما عن هذا مع التي كل هذه أو هو كان الذي ذلك بعد الله لم بين ان "
        "كانت يا حتى قبل قد هي إن كما أي أيضا حيث أنه اليوم خلال عليه غير وهو بعض تم علي إذا فى "
        "له مثل محمد هناك"
    ),
    "fa": (
        "و به در از که این با را است رو من تو برای بود هم تا یک ها ایران شده ما آن شد می یا بر "
        "شما همه سال کرد خود هر یه چه های نه کار باید دو پس اما اون ای فقط دست یکی داره کرده "
        "دارد چرا"
    ),
    "ur": (
        "کے میں کی ہے اور سے کا کو اس پر ہیں نے بھی ایک کر یہ نہیں کہ تو کیا وہ ہو ان تھا جو ہی "
        "و جس نہ پاکستان گیا آپ لیے اللہ تھے بعد کوئی اپنے گا ہم کسی تھی کرنے یا ساتھ جب رہے تک "
        "گے دیا"
    ),
}
